// The order of the IR passes.

import type { IrModule } from '../ir/nodes.ts';
import { verify } from '../ir/verify.ts';
import type { CompileOptions } from '../wasm/compiled-module.ts';
import { flattenLists } from './flat-lists/flatten.ts';
import { inlineItems } from './inline-items.ts';
import { useIntegers } from './ranges/integers.ts';
import { addReentries } from './reentry.ts';
import { markSharing } from './in-place.ts';
import { inline } from './inline.ts';
import { formLoops } from './loops.ts';
import { pruneParameters } from './parameters.ts';
import { simplify } from './simplify.ts';
import { unbox } from './unbox.ts';

export function optimize(module: IrModule, options: Omit<CompileOptions, 'goal'>): void {
  const run = (name: string, pass: (module: IrModule) => number): number => {
    const rewrites = pass(module);
    if (options.verify) verify(module, name);
    options.onPass?.(name, rewrites);
    return rewrites;
  };
  const inlineCalls = (): number => inline(module, options.debug !== undefined);

  if (options.verify) verify(module, 'lowering');
  if (options.optimize === false) return;
  run('simplify', simplify);
  run('inline', inlineCalls);
  run('parameters', pruneParameters);
  run('simplify', simplify);
  if (options.flatLists !== false && run('flat-lists', flattenLists) > 0) {
    run('simplify', simplify);
    run('inline', inlineCalls);
  }
  run('loops', formLoops);
  run('simplify', simplify);
  run('unbox', unbox);
  run('parameters', pruneParameters);
  run('simplify', simplify);
  run('integers', useIntegers);
  run('simplify', simplify);
  if (run('inline-items', inlineItems) > 0) run('unbox', unbox);
  run('parameters', pruneParameters);
  run('simplify', simplify);
  run('in-place', markSharing);
  run('reentry', addReentries);
}
