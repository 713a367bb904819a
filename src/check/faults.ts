// Sorts the type errors in the typed trees into compile errors, warnings and checks left to run time.

import { OUTSIDE } from '../boundary/roots.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { hintForCall } from '../diagnostics/type-errors.ts';
import { CALL_KEY } from '../source/ast.ts';
import { describePlace, type Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';
import { overlap, type Type, UNSET } from '../types/atoms.ts';
import {
  type Block,
  blocksOf,
  calleesOf,
  type Fault,
  type Instance,
  isLibrary,
  type Operation,
  operationsIn,
  type Storage,
} from '../types/typed-tree.ts';

/**
 * How the program gets to a place. A `doubtful` place is in one of several specialisations that values are sorted
 * into at run time, as a recursive walk is for each depth, so other values may well do.
 */
export type Certainty = 'sure' | 'conditional' | 'doubtful';

/** A call from outside the program. */
export type Root = readonly [Instance, Certainty | 'supposed'];

interface Path {
  readonly instance: Instance;
  /** The call that led here. */
  readonly span: Span;
  readonly caller: Path | undefined;
}

interface State {
  readonly path: Path;
  readonly certainty: Certainty;
  /** Only a host's call leads here, so nothing is an error. */
  readonly isSupposed?: boolean;
  /** What `withContext` and `withModule` provide. Only followed while the way is sure. */
  readonly provided: ReadonlyMap<Storage, Type>;
}

export interface Findings {
  readonly diagnostics: Diagnostic[];
  /** Where the errors stopped the analysis. */
  readonly blocked: Set<Span>;
  readonly runTimeChecks: Fault[];
}

const MOST_CALLERS_SHOWN = 4;

export function findFaults(
  roots: readonly Root[],
  isKnownKey: (key: string) => boolean,
  isFollowed: (callee: Instance) => boolean = () => true,
): Findings {
  const reachable = postorder(
    roots.map(([instance]) => instance),
    (instance) => calleesOf(instance).filter(isFollowed),
  );
  const walker = new Walker(reachable, isKnownKey);
  for (const [instance, certainty] of roots) {
    const path = { instance, span: instance.method.span, caller: undefined };
    walker.enter(certainty === 'supposed' ? supposing(path) : { path, certainty, provided: new Map() });
  }
  const warnings = reachable.flatMap((instance) => (instance.method.name === OUTSIDE ? [] : instance.warnings));
  return { ...walker.findings, diagnostics: [...walker.findings.diagnostics, ...warnings] };
}

/** The fault in which an arm of a match ends, whatever the value. */
function failureOf({ steps }: Block): Fault | undefined {
  const last = steps[steps.length - 1]?.operation;
  if (last?.kind === 'fault') return last;
  if (last?.kind !== 'match') return undefined;
  const failures = last.arms.map((arm) => failureOf(arm.body));
  return failures.every((failure) => failure) ? failures[0] : undefined;
}

function weaken(state: State, certainty: Certainty): State {
  return state.certainty === 'doubtful' || state.certainty === certainty
    ? state
    : { ...state, certainty, provided: new Map() };
}

/** What the host does with a value does not depend on the way by which it got it. */
function supposing(path: Path): State {
  return { path, certainty: 'conditional', isSupposed: true, provided: new Map() };
}

class Walker {
  readonly findings: Findings = { diagnostics: [], blocked: new Set(), runTimeChecks: [] };
  private readonly isKnownKey: (key: string) => boolean;
  private readonly reachable: ReadonlySet<Instance>;
  private readonly visited = new Set<string>();
  private readonly pending: State[] = [];
  private readonly byMethod = new Map<number, Instance[]>();
  private readonly warning = new Map<Instance, boolean>();
  private readonly faultSpans = new Map<Instance, Set<Span>>();

  constructor(reachable: readonly Instance[], isKnownKey: (key: string) => boolean) {
    this.isKnownKey = isKnownKey;
    this.reachable = new Set(reachable);
    for (const instance of reachable) remember(this.byMethod, instance.method.id, () => []).push(instance);
  }

  enter(first: State): void {
    this.pending.push(first);
    for (const state of this.pending) this.block(state.path.instance.body, state);
    this.pending.length = 0;
  }

  private block({ steps }: Block, state: State): void {
    for (const { operation } of steps) if (operation) this.operation(operation, state);
  }

  private operation(operation: Operation, state: State): void {
    if (operation.kind === 'fault') this.report(operation, state);
    else if (operation.kind === 'call') this.call(operation.callee, operation.span, state);
    else if (operation.kind === 'match') this.match(operation, state);
    else if (operation.kind === 'suppose') this.block(operation.body, supposing(state.path));
    else if (operation.kind === 'warn') {
      const { message, hint } = operation;
      const span = isLibrary(operation.span) ? userCall(state.path).span : operation.span;
      this.findings.diagnostics.push({ severity: 'warning', message, span, hint, notes: [] });
    } else if (operation.kind === 'provide' && state.certainty === 'sure') {
      this.block(operation.body, {
        ...state,
        provided: new Map([...state.provided, [operation.storage, operation.value.type]]),
      });
    } else {
      blocksOf(operation).forEach((block, index) => {
        this.block(block, operation.kind === 'if' && index === 0 ? state : weaken(state, 'conditional'));
      });
    }
  }

  private call(instance: Instance, span: Span, from: State): void {
    if (!this.reachable.has(instance)) return;
    const { method } = instance;
    const isCallback = isLibrary(span) && (!isLibrary(method.span) || method.name === CALL_KEY);
    let state = isCallback ? weaken(from, 'conditional') : from;
    if (state.certainty === 'conditional' && (this.byMethod.get(method.id)?.length ?? 0) > 1) {
      for (let path: Path | undefined = from.path; path; path = path.caller) {
        if (path.instance.method === method) state = weaken(state, 'doubtful');
      }
    }
    const path = { instance, span, caller: from.path };
    // A fault in the library is reported once for each of the user's calls.
    const place =
      isLibrary(method.span) && (state.certainty === 'sure' || this.warns(instance))
        ? describePlace(userCall(path).span)
        : '';
    const provided = [...state.provided].map(([{ global }, type]) => [global.name, type.map((atom) => atom.id)]);
    const key = `${instance.id} ${state.certainty} ${state.isSupposed} ${place} ${provided}`;
    if (this.visited.has(key)) return;
    this.visited.add(key);
    this.pending.push({ ...state, path });
  }

  private warns(instance: Instance): boolean {
    const isWarning = ({ kind }: Operation): boolean => kind === 'warn';
    return remember(this.warning, instance, () => {
      this.warning.set(instance, false);
      const isPart = (callee: Instance): boolean => isLibrary(callee.method.span) && this.warns(callee);
      return operationsIn(instance.body).some(isWarning) || calleesOf(instance).some(isPart);
    });
  }

  private match({ subject, arms: allArms }: Extract<Operation, { kind: 'match' }>, state: State): void {
    const source = subject.local.operation;
    const isProvided = source?.kind === 'readGlobal' && source.storage.global.role !== 'value';
    const provided =
      isProvided && state.certainty === 'sure' ? (state.provided.get(source.storage) ?? [UNSET]) : undefined;
    const arms = provided ? allArms.filter((arm) => overlap(arm.type, provided).length > 0) : allArms;

    const failures = arms.flatMap((arm) => failureOf(arm.body) ?? []);
    const others = arms.filter((arm) => !failureOf(arm.body));
    if (others.length === 0 && failures.length > 0) this.report(failures[0], state);
    for (const failure of others.length > 0 ? failures : failures.slice(1)) {
      // Where another value gets through, it has the field: parsed JSON can have any.
      if (others.length > 0 || !this.reportMisspelling(failure, state))
        this.findings.runTimeChecks.push(this.atUser(failure, state));
    }
    for (const { body } of others)
      this.block(body, others.length > 1 && !isProvided ? weaken(state, 'doubtful') : state);
  }

  private report(fault: Fault, state: State): void {
    if (this.reportMisspelling(fault, state)) return;
    const inLibrary = isLibrary(fault.span);
    const { sort } = fault.problem();
    // The library guards its reads of its own records in ways that types do not show.
    const isWorthWarning = inLibrary
      ? state.certainty !== 'doubtful' && sort !== 'member'
      : state.certainty !== 'doubtful' || this.failsEverywhere(fault, state);
    if (state.certainty === 'sure' && !(inLibrary && sort === 'call')) this.add('error', fault, state);
    else if (isWorthWarning) this.add('warning', fault, state);
    else this.findings.runTimeChecks.push(this.atUser(fault, state));
  }

  private reportMisspelling(fault: Fault, state: State): boolean {
    const key = isLibrary(fault.span) ? undefined : fault.problem().missingKey;
    if (key === undefined || this.isKnownKey(key)) return false;
    this.add(state.isSupposed ? 'warning' : 'error', fault, state);
    return true;
  }

  private failsEverywhere({ span }: Fault, { path }: State): boolean {
    return (this.byMethod.get(path.instance.method.id) ?? []).every((instance) =>
      remember(this.faultSpans, instance, () => totalFaults(instance.body)).has(span),
    );
  }

  private atUser(fault: Fault, { path }: State): Fault {
    return isLibrary(fault.span) ? { ...fault, span: userCall(path).span } : fault;
  }

  private add(severity: Diagnostic['severity'], fault: Fault, state: State): void {
    const problem = fault.problem();
    const { message, notes = [] } = problem;
    const hint = isLibrary(fault.span) ? hintForCall(userCall(state.path).instance.method.name, problem) : problem.hint;
    const { span } = this.atUser(fault, state);
    const from = isLibrary(fault.span) ? userCall(state.path).caller : state.path;
    const callers = problem.missingKey === undefined || state.certainty === 'sure' ? callerNotes(from) : [];
    this.findings.diagnostics.push({ severity, message, span, hint, notes: [...notes, ...callers] });
    if (severity === 'error' || state.isSupposed) this.findings.blocked.add(fault.span);
  }
}

/** The places in a block where no value at all would do. */
function totalFaults(block: Block): Set<Span> {
  const operations = operationsIn(block);
  const partial = new Set(
    operations.flatMap((operation) => {
      const failures = operation.kind === 'match' ? operation.arms.map((arm) => failureOf(arm.body)) : [];
      return failures.includes(undefined) ? failures : [];
    }),
  );
  return new Set(
    operations.flatMap((operation) => (operation.kind === 'fault' && !partial.has(operation) ? [operation.span] : [])),
  );
}

/** The innermost call that is written outside the library. */
function userCall(innermost: Path): Path {
  let path = innermost;
  while (isLibrary(path.span) && path.caller) path = path.caller;
  return path;
}

function callerNotes(innermost: Path | undefined): string[] {
  const notes = new Map<string, string>();
  for (let path = innermost; path?.caller; path = path.caller) {
    const { method } = path.instance;
    const call = userCall(path);
    if (isLibrary(method.span) || method.isBulk || call.caller?.instance.method.name === OUTSIDE) continue;
    const what =
      method.name === CALL_KEY
        ? 'this function is called'
        : method.literal
          ? `\`${method.name}\` is called`
          : 'the file is imported';
    if (!notes.has(describePlace(call.span))) notes.set(describePlace(call.span), what);
  }
  const all = [...notes].map(([place, what]) => `${what} at ${place}`);
  return all.length > MOST_CALLERS_SHOWN ? [...all.slice(0, MOST_CALLERS_SHOWN - 1), all[all.length - 1]] : all;
}
