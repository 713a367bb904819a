// The order of the IR passes.

import type { IrModule } from '../ir/nodes.ts';
import { verify } from '../ir/verify.ts';
import type { CompileOptions } from '../wasm/compiled-module.ts';

export function optimize(module: IrModule, options: Omit<CompileOptions, 'goal'>): void {
  if (options.verify) verify(module, 'lowering');
}
