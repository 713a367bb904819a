// The variables of one file, and how a method gets at those defined outside it.

import type { Span } from '../source/source.ts';
import { required } from '../support/collections.ts';
import { newVariable, read } from './build.ts';
import type { Core, Method, Variable } from './tree.ts';

export class Variables {
  /** The methods around the expression being translated, starting with the file's own. */
  private stack: Method[];
  private readonly byNode = new Map<object, Variable>();
  private readonly depths = new Map<Variable, number>();

  constructor(file: Method) {
    this.stack = [file];
  }

  get method(): Method {
    return this.stack[this.stack.length - 1];
  }

  get atTopLevel(): boolean {
    return this.stack.length === 1;
  }

  /** A variable of the current method, or with `inner` of the next method to be entered. */
  define(node: object, { text, span }: { text: string; span?: Span }, inner = false): Variable {
    const variable = newVariable(text, span);
    this.byNode.set(node, variable);
    this.depths.set(variable, this.stack.length - (inner ? 0 : 1));
    return variable;
  }

  of(node: object): Variable {
    return required(this.byNode.get(node), 'variable');
  }

  read(variable: Variable, span: Span): Core {
    const depth = required(this.depths.get(variable), variable.name);
    if (depth < this.stack.length - 1) {
      if (this.stack[depth].runsOnce) variable.global ??= { name: variable.name, role: 'value' };
      else for (const method of this.stack.slice(depth + 1)) method.literal?.captures.add(variable);
    }
    return read(variable, span);
  }

  inside<Result>(method: Method, translate: () => Result): Result {
    return this.within([...this.stack, method], translate);
  }

  outsideMethods<Result>(translate: () => Result): Result {
    return this.within(this.stack.slice(0, 1), translate);
  }

  private within<Result>(stack: Method[], translate: () => Result): Result {
    const outer = this.stack;
    this.stack = stack;
    const result = translate();
    this.stack = outer;
    return result;
  }
}
