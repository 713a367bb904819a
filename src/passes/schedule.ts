// The order of the IR passes.

import type { IrModule } from '../ir/nodes.ts';
import { verify } from '../ir/verify.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import { flattenLists } from './flat-lists/flatten.ts';
import { inline } from './inline.ts';
import { inlineItems, skipUnchangedFields } from './inline-items.ts';
import { formLoops } from './loops.ts';
import { markSharing } from './ownership/in-place.ts';
import { findOwnedLists } from './ownership/owned-lists.ts';
import { pruneParameters } from './parameters.ts';
import { checkForPoison } from './poison.ts';
import { useIntegers } from './ranges/integers.ts';
import { addReentries } from './reentry.ts';
import { simplify } from './simplify.ts';
import { loopUnderRecords } from './tail-cons.ts';
import { unbox } from './unbox.ts';

type Options = Omit<CompileOptions, 'goal'>;

/** Each pass gives the number of rewrites that it made. */
const PASSES = {
  poison: checkForPoison,
  simplify,
  inline: (module: IrModule, options: Options): number =>
    inline(module, options.debug ? 'all' : options.names ? 'those that can exceed a limit' : 'none'),
  parameters: pruneParameters,
  'flat-lists': flattenLists,
  'tail-cons': loopUnderRecords,
  loops: formLoops,
  unbox,
  integers: useIntegers,
  'inline-items': inlineItems,
  'in-place': markSharing,
  'unchanged-fields': skipUnchangedFields,
  'owned-lists': findOwnedLists,
  reentry: addReentries,
};

/** Gives the rewrites of the first pass. */
function run(module: IrModule, options: Options, ...names: (keyof typeof PASSES)[]): number {
  const counts = names.map((name) => {
    const rewrites = PASSES[name](module, options);
    if (options.verify) verify(module, name);
    options.onPass?.(name, rewrites);
    return rewrites;
  });
  return counts[0];
}

/** Brings the module into the form in which list-shaped records and their walks are recognised. */
export function prepare(module: IrModule, options: Options): void {
  run(module, options, 'simplify', 'inline', 'parameters', 'simplify');
}

export function optimize(module: IrModule, options: Options): void {
  if (options.verify) verify(module, 'lowering');
  run(module, options, 'poison');
  if (options.optimize === false) return;
  prepare(module, options);
  if (options.flatLists !== false && run(module, options, 'flat-lists') > 0) run(module, options, 'simplify', 'inline');
  run(module, options, 'tail-cons', 'loops', 'simplify', 'unbox', 'parameters', 'simplify', 'integers', 'simplify');
  if (run(module, options, 'inline-items') > 0) run(module, options, 'unbox');
  // From `in-place` on, the order of list operations matters, so nothing may be simplified after it.
  run(module, options, 'parameters', 'simplify', 'in-place', 'unchanged-fields', 'owned-lists', 'reentry');
}
