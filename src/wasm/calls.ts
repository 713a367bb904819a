// Emits calls and returns. Arguments and results past Wasm's limits are handed over in globals.

import { type Func, type IrGlobal, type IrType, targetOf } from '../ir/nodes.ts';
import { remember } from '../support/collections.ts';
import { type Code, type Entity, NOTHING, op, opWith } from './binary/code.ts';
import type { Declarations } from './declarations.ts';
import { MOST_PARAMETERS, MOST_RESULTS } from './limits.ts';

export class Calls {
  private readonly declarations: Declarations;
  private readonly globals = new Map<string, IrGlobal>();

  constructor(declarations: Declarations) {
    this.declarations = declarations;
  }

  signature({ entry, results }: Func): Entity {
    const { declarations } = this;
    const parameters = entry.parameters.slice(0, MOST_PARAMETERS).map(({ type }) => type);
    return declarations.signature([declarations.types(parameters), declarations.types(results.slice(0, MOST_RESULTS))]);
  }

  /** Gives the value of each parameter that the signature leaves out. */
  extraParameters({ entry }: Func): Code[] {
    return this.takeOver(entry.parameters.slice(MOST_PARAMETERS).map(({ type }) => type));
  }

  call(callee: Func, args: readonly Code[]): Code {
    return [this.enter('call', callee, args), this.takeOver(callee.results.slice(MOST_RESULTS))];
  }

  tailCall(callee: Func, args: readonly Code[]): Code {
    return this.enter('return_call', callee, args);
  }

  return({ results }: Func, values: readonly Code[]): Code {
    return op('return', values, this.handOver(results.slice(MOST_RESULTS)));
  }

  private enter(name: string, callee: Func, args: readonly Code[]): Code {
    const extra = callee.entry.parameters.slice(MOST_PARAMETERS).map(({ type }) => type);
    return opWith(name, this.declarations.func(callee), args, this.handOver(extra));
  }

  /** Moves values of these types off the stack. */
  private handOver(types: readonly IrType[]): Code {
    return types.map((type, index) => opWith('global.set', this.globalFor(type, index))).reverse();
  }

  private takeOver(types: readonly IrType[]): Code[] {
    return types.map((type, index) => {
      const target = targetOf(type);
      const cast = target ? opWith('ref.cast_null', this.declarations.heap(target)) : NOTHING;
      return [opWith('global.get', this.globalFor(type, index)), cast];
    });
  }

  /** References share theirs, since after a tail call a result may be taken over at a wider type. */
  private globalFor(type: IrType, index: number): Entity {
    const stored = typeof type === 'string' ? type : 'any';
    const make = (): IrGlobal => ({ name: 'extra', type: stored, initial: undefined });
    return this.declarations.global(remember(this.globals, `${stored} ${index}`, make));
  }
}
