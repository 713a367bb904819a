// A part of a module: functions that share types and globals, and share nothing with those of another part.

import { intrinsic, invoke, text } from '../core/build.ts';
import type { CoreProgram } from '../core/program.ts';
import type { Core, Method } from '../core/tree.ts';
import { Solver, type SolverOptions } from '../infer/solver.ts';
import { CALLBACK_PREFIX, scalarKindOf } from '../model/compiled-module.ts';
import { hostFunction } from '../model/host-functions.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';
import { EXTERN, type Type, type World } from '../types/atoms.ts';
import { calleesOf, type Instance, isLibrary, operationsIn } from '../types/typed-tree.ts';
import { type Taking, typedCall } from './readers.ts';
import { rootOf } from './roots.ts';
import type { Usage } from './usage.ts';

/** Of the channels on which the library keeps each part's values apart. */
const OWN_PREFIX = 'own:';

export interface TypedExport {
  readonly name: string;
  readonly instance: Instance;
  readonly dropsResult?: boolean;
}

export type PartOptions = Omit<SolverOptions, 'isChecking' | 'typedCallOf'>;

export class Part {
  readonly solver: Solver;
  readonly exports: TypedExport[] = [];
  /** Of the names of the exports that every part has. */
  prefix = '';
  /** What is known of the methods that JavaScript can call on results. */
  usage: Usage | undefined;

  constructor(program: CoreProgram, options: PartOptions) {
    const calls = new Map<Method, Method | undefined>();
    const typedCallOf = (method: Method): Method | undefined => remember(calls, method, () => this.typedCallOf(method));
    this.solver = new Solver(program, { ...options, isChecking: false, typedCallOf });
  }

  add(name: string, types: readonly Type[], span: Span, body: (inputs: Core[]) => Core, world?: World): Instance {
    const instance = rootOf(this.solver, types, span, body, world);
    this.exports.push({ name, instance });
    return instance;
  }

  /** Adds the ways in for calls of the Y functions that reach JavaScript. Each may hand out functions of another sort. */
  addCallbacks(): void {
    const { universe, program, pinnedFunctions } = this.solver;
    const { span } = program.entry;
    const addOnce = (name: string, body: (inputs: Core[]) => Core): void => {
      if (!this.exports.some((each) => each.name === name)) this.add(name, [[EXTERN], [EXTERN]], span, body);
    };
    for (let before = -1; before < this.exports.length; ) {
      before = this.exports.length;
      for (const name of universe.channels.keys()) {
        if (!name.startsWith(CALLBACK_PREFIX)) continue;
        addOnce(name, ([fn, argument]) =>
          invoke(intrinsic('held', [text(name, span), fn], span), CALL_KEY, [argument], span),
        );
      }
      if (pinnedFunctions.type.length > 0) addOnce('apply', (inputs) => intrinsic('applyPinned', inputs, span));
    }
  }

  /** Whether another part may evaluate the same files again: none of its values go out, and doing so has no effect. */
  canStandApart(init: Instance): boolean {
    const { pinned, channels } = this.solver.universe;
    const shared = [...channels].filter(([name]) => !name.startsWith(OWN_PREFIX));
    if (pinned.type.length > 0 || shared.some(([, { type }]) => type.length > 0)) return false;
    const all = postorder(
      this.exports.map(({ instance }) => instance),
      calleesOf,
    );
    const files = all.filter(({ method }) => method.runsOnce || method === init.method);
    if (this.solver.program.hasVariableFiles) return false;
    return postorder(files, calleesOf).every(({ body }) =>
      operationsIn(body).every((operation) => operation.kind !== 'host' || !hostFunction(operation.name).isObservable),
    );
  }

  private typedCallOf(method: Method): Method | undefined {
    const { usage, solver } = this;
    if (isLibrary(method.span) && method.parameters.length > 0) return undefined;
    const [call] = usage?.callsOf(method) ?? [];
    const span = isLibrary(method.span) ? solver.program.entry.span : method.span;
    if (!usage || !call)
      return typedCall(
        method,
        method.parameters.map(() => 'any'),
        span,
      );
    const forms = usage.demands.formsOf(call);
    if (!forms || forms.some(({ kind }) => kind === 'list' || kind === 'record' || kind === 'callback'))
      return undefined;
    const takings = forms.map((form): Taking => scalarKindOf(form) ?? 'scalar');
    return typedCall(method, takings, span);
  }
}
