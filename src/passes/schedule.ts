// The order of the IR passes. Each opens with what it does, and test/compiler/snapshots/passes/ shows it at work.

import type { IrModule } from '../ir/nodes.ts';
import { printModule } from '../ir/print.ts';
import { verify } from '../ir/verify.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import { flattenLists } from './flat-lists/flatten.ts';
import { fuseLoops } from './fusion/fuse.ts';
import { inline } from './inline.ts';
import { inlineItems } from './inline-items.ts';
import { walkByCursors } from './loops/cursors.ts';
import { hoistReads } from './loops/hoist.ts';
import { replaceListHeaders } from './loops/list-headers.ts';
import { peelLoops } from './loops/peel.ts';
import { readAhead } from './loops/read-ahead.ts';
import { addReentries } from './loops/reentry.ts';
import { keepRuns } from './loops/runs.ts';
import { loopUnderRecords } from './loops/tail-cons.ts';
import { formLoops } from './loops/tail-recursion.ts';
import { markSharing } from './ownership/in-place.ts';
import { findOwnedLists } from './ownership/owned-lists.ts';
import { reuseLists } from './ownership/reuse.ts';
import { pruneParameters } from './parameters.ts';
import { checkForPoison } from './poison.ts';
import { useIntegers } from './ranges/integers.ts';
import { simplify } from './simplify.ts';
import { sink } from './sink.ts';
import { switchOnStrings } from './string-switches.ts';
import { unbox } from './unbox.ts';
import { skipUnchangedFields } from './unchanged-fields.ts';

type Options = Omit<CompileOptions, 'goal'>;

/** Each pass gives the number of rewrites that it made. */
const PASSES = {
  poison: checkForPoison,
  simplify,
  inline: (module: IrModule, options: Options): number =>
    inline(module, options.debug ? 'all' : options.names ? 'those that can exceed a limit' : 'none'),
  parameters: pruneParameters,
  'flat-lists': (module: IrModule, options: Options): number =>
    options.flatLists === false ? 0 : flattenLists(module),
  'tail-cons': loopUnderRecords,
  loops: formLoops,
  unbox,
  cursors: walkByCursors,
  // A debug build keeps each method, for its stack traces.
  fusion: (module: IrModule, options: Options): number => (options.debug ? 0 : fuseLoops(module)),
  peel: peelLoops,
  hoist: hoistReads,
  integers: useIntegers,
  'inline-items': inlineItems,
  runs: keepRuns,
  'string-switches': switchOnStrings,
  sink,
  reuse: reuseLists,
  'in-place': markSharing,
  'unchanged-fields': skipUnchangedFields,
  'owned-lists': findOwnedLists,
  'list-headers': replaceListHeaders,
  'read-ahead': (module: IrModule, options: Options): number => (options.lacksStringBuiltins ? readAhead(module) : 0),
  reentry: addReentries,
};

type PassName = keyof typeof PASSES;

export const PASS_NAMES = Object.keys(PASSES) as readonly PassName[];

/** A pass, and then those that tidy up after it if it changed anything. */
type Step = readonly [PassName, ...PassName[]];

/** They bring a module into the form in which list-shaped records and their walks are recognised. */
const PREPARATION: readonly Step[] = [['simplify'], ['inline'], ['parameters'], ['simplify']];

const SCHEDULE: readonly Step[] = [
  ...PREPARATION,
  // It knows a walk by its recursion, so it comes before that becomes a loop.
  ['flat-lists', 'simplify', 'inline'],
  // No loop is ever inlined, so from here on a function has at most one.
  ['tail-cons'],
  ['loops'],
  ['simplify'],
  // This takes lists out of closures, so that the next two see them as parameters.
  ['unbox'],
  ['parameters'],
  ['simplify'],
  // Fusion knows a consumer by its cursor, which is still a double.
  ['cursors', 'simplify'],
  ['fusion', 'parameters', 'simplify', 'unbox'],
  // After fusion, which wants a loop whole.
  ['peel', 'simplify', 'parameters', 'simplify'],
  // Only what is known before a loop can be guarded.
  ['hoist'],
  ['integers'],
  ['simplify'],
  // It compares indexes, which are now integers.
  ['runs'],
  // After folding, which has dealt with the strings that are known to be characters.
  ['string-switches'],
  // The types of a record's fields decide whether it can stand in a list's array.
  ['inline-items', 'unbox'],
  ['parameters'],
  ['simplify'],
  ['sink'],
  // It takes over references, so ownership must see it.
  ['reuse'],
  // From here on the order of list operations matters, so nothing may be simplified.
  ['in-place'],
  ['unchanged-fields'],
  ['owned-lists'],
  // It makes one value of an owned list's versions, after which nothing can tell them apart.
  ['list-headers'],
  ['read-ahead'],
  // Last, so that what has been worked out before a loop is not worked out again.
  ['reentry'],
];

/** They only make code faster, by a small factor at most, and are a third of the passes' time. */
const POLISH: readonly PassName[] = [
  'peel',
  'hoist',
  'integers',
  'runs',
  'string-switches',
  'inline-items',
  'sink',
  'reuse',
  'list-headers',
  'read-ahead',
];

function run(module: IrModule, options: Options, name: PassName): number {
  const rewrites = PASSES[name](module, options);
  if (options.verify && rewrites > 0) verify(module, name);
  options.onPass?.(name, rewrites, () => printModule(module));
  return rewrites;
}

function follow(module: IrModule, options: Options, steps: readonly Step[]): void {
  for (const [name, ...after] of steps)
    if (run(module, options, name) > 0) for (const each of after) run(module, options, each);
}

export function prepare(module: IrModule, options: Options): void {
  follow(module, options, PREPARATION);
}

export function optimize(module: IrModule, options: Options): void {
  if (options.verify) verify(module, 'lowering');
  // Even an unoptimised module needs its checks, and folding would lose what they look for.
  run(module, options, 'poison');
  const steps = options.isDraft ? SCHEDULE.filter(([name]) => !POLISH.includes(name)) : SCHEDULE;
  if (options.optimize !== false) follow(module, options, steps);
}
