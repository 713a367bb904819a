// The state of one analysis of one method: the steps so far, and what tests have shown about its values.

import type { Variable } from '../core/tree.ts';
import type { Problem } from '../diagnostics/type-errors.ts';
import type { Span } from '../source/source.ts';
import { groupBy } from '../support/collections.ts';
import {
  type Atom,
  addReader,
  type Cell,
  FALSE,
  find,
  isKnown,
  NEVER,
  overlap,
  overlapsWith,
  STRING,
  TRUE,
  type Type,
  type World,
} from '../types/atoms.ts';
import {
  type Block,
  type Fact,
  isLibrary,
  type Local,
  type MatchArm,
  type Observation,
  type Operand,
  type Operation,
} from '../types/typed-tree.ts';
import type { Universe } from '../types/universe.ts';
import type { Node, Solver } from './solver.ts';

/** Thrown to end the current block where no value can arrive. */
const UNREACHABLE = Symbol('unreachable');

export class Frame {
  readonly solver: Solver;
  readonly universe: Universe;
  readonly node: Node;
  readonly variables = new Map<Variable, Operand>();

  /** The world of the methods that it calls. */
  calleeWorld: World;

  private steps: Local[] = [];
  private readonly facts = new Map<string, Type>();
  private readonly trail: { readonly fact: Fact; readonly before: Type | undefined }[] = [];
  private readonly ordinals = new Map<string, number>();
  private localCount = 0;
  private userSpan: Span;

  constructor(solver: Solver, node: Node) {
    this.solver = solver;
    this.universe = solver.universe;
    this.node = node;
    this.calleeWorld = node.world;
    this.userSpan = node.method.span;
  }

  get isGeneric(): boolean {
    return this.node.world === 'generic';
  }

  callingGenericCode(build: () => Operand): Operand {
    const before = this.calleeWorld;
    this.calleeWorld = 'generic';
    try {
      return build();
    } finally {
      this.calleeWorld = before;
    }
  }

  /** Library code that is expanded inside the user's method takes the place of the expression around it. */
  place(span: Span): Span {
    if (!isLibrary(span)) this.userSpan = span;
    return isLibrary(this.node.method.span) ? span : this.userSpan;
  }

  /** Numbers the uses of `key`, in the same way each time that the method is analysed. */
  ordinal(key: string): string {
    const count = this.ordinals.get(key) ?? 0;
    this.ordinals.set(key, count + 1);
    return `${key} ${count}`;
  }

  observe(observation: Observation): void {
    if (this.solver.options.isChecking && !isLibrary(observation.span)) this.node.observations.push(observation);
  }

  read(cell: Cell): Type {
    addReader(cell, this.node);
    return cell.type;
  }

  input(type: Type): Operand {
    return { local: { type, path: String(this.localCount++) }, type };
  }

  known(atom: Atom): Operand {
    return this.input([atom]);
  }

  boolean(value: boolean): Operand {
    return this.known(value ? TRUE : FALSE);
  }

  get unknown(): Operand {
    return this.known(this.universe.unknown);
  }

  text(value: string): Operand {
    return this.emit({ kind: 'text', value }, [STRING]);
  }

  primitive(name: string, operands: readonly Operand[], type: Type): Operand {
    return this.emit({ kind: 'primitive', name, arguments: operands }, type);
  }

  emit(operation: Operation, type: Type): Operand {
    const local: Local = { type, path: String(this.localCount++), operation };
    this.steps.push(local);
    if (type.length === 0) throw UNREACHABLE;
    return { local, type };
  }

  /** Ends a block that no value can reach, though the types do not show it. */
  unreachable(): never {
    throw UNREACHABLE;
  }

  /** Takes back the last step, if it is this one. */
  retract(local: Local): boolean {
    return this.steps[this.steps.length - 1] === local && this.steps.pop() === local;
  }

  fault(problem: () => Problem, span: Span, ...subjects: Operand[]): Operand {
    const isForgiven = this.solver.options.forgiven?.has(this.place(span));
    return this.emit(
      { kind: 'fault', problem, subjects, span: this.place(span) },
      isForgiven ? [this.universe.unknown] : NEVER,
    );
  }

  /** What is learnt inside is forgotten afterwards, unless `keepsFacts`. */
  block(build: () => Operand, keepsFacts = false): Block {
    const outer = this.steps;
    const mark = this.mark();
    const steps: Local[] = [];
    this.steps = steps;
    try {
      return { steps, result: build() };
    } catch (thrown) {
      if (thrown !== UNREACHABLE) throw thrown;
      return { steps, result: undefined };
    } finally {
      this.steps = outer;
      if (!keepsFacts) this.forgetSince(mark);
    }
  }

  resultOf(blocks: readonly Block[]): Type {
    return this.universe.join(blocks.map((block) => block.result?.type ?? NEVER));
  }

  /** Runs `arm` for each group of the subject's atoms, choosing between them at run time. */
  dispatch(subject: Operand, groupOf: (atom: Atom) => unknown, arm: (part: Operand, first: Atom) => Operand): Operand {
    const groups = [...groupBy(new Set(subject.type.map(find)), groupOf).values()];
    if (groups.length === 1) return arm(subject, groups[0][0]);
    const arms = groups.map(
      (type): MatchArm => ({ type, body: this.block(() => arm({ local: subject.local, type }, type[0])) }),
    );
    const bodies = arms.map(({ body }) => body);
    const type = tagsOf(bodies) ?? this.resultOf(bodies);
    const isTable = arms.every(({ body }) => body.steps.length === 0 && body.result && isKnown(body.result.type));
    const cases = arms.map(({ type: part, body }): [Type, Type] => [part, body.result?.type ?? NEVER]);
    const result = this.emit(isTable ? tableOf(subject, cases) : { kind: 'match', subject, arms }, type);
    result.local.cases = { subject, arms: cases };
    if (arms.some(({ body }) => !body.result)) this.assume(result, type);
    return result;
  }

  /** Dispatch on each atom. */
  split(subject: Operand, arm: (part: Operand, atom: Atom) => Operand): Operand {
    return this.dispatch(subject, (atom) => atom, arm);
  }

  /** A boolean that depends only on the subject's type. An unknown value may give either. */
  test(subject: Operand, holds: (atom: Atom) => boolean): Operand {
    const answer = (atom: Atom): boolean | undefined => (atom.kind === 'unknown' ? undefined : holds(atom));
    return this.dispatch(subject, answer, (_, atom) =>
      atom.kind === 'unknown' ? this.unknown : this.boolean(holds(atom)),
    );
  }

  /** The subject, where it fits. */
  require(subject: Operand, fits: (atom: Atom) => boolean, problem: (actual: Type) => Problem, span: Span): Operand {
    const passes = (atom: Atom): boolean => atom.kind === 'unknown' || fits(atom);
    return this.dispatch(subject, passes, (part, atom) =>
      passes(atom) ? part : this.fault(() => problem(part.type), span, part),
    );
  }

  /** The operand without the atoms that tests have ruled out. */
  narrowed(operand: Operand): Operand {
    const fact = this.facts.get(operand.local.path);
    if (!fact) return operand;
    const type = overlap(operand.type, fact);
    if (type.length === 0) throw UNREACHABLE;
    return { local: operand.local, type };
  }

  /** Records that the operand is one of `atoms`, with all that follows from that. */
  assume(operand: Operand, atoms: Type): void {
    const { local, type: current } = this.narrowed(operand);
    const allowed = new Set(overlap(current, atoms));
    const type = current.filter((atom) => allowed.has(atom) || atom.kind === 'unknown');
    if (type.length === 0) throw UNREACHABLE;
    this.learn([local.path, type]);
    const isAllowed = overlapsWith(type);
    const gives = (result: Type): boolean => result.some(isAllowed);
    if (local.cases) {
      const possible = local.cases.arms.flatMap(([part, result]) => (gives(result) ? part : []));
      this.assume(local.cases.subject, possible);
    }
    const branches = local.branches?.filter(({ value }) => gives(value.type));
    if (branches?.length !== 1) return;
    for (const [path, known] of branches[0].facts) this.learn([path, overlap(this.facts.get(path) ?? known, known)]);
    this.assume(branches[0].value, type);
  }

  mark(): number {
    return this.trail.length;
  }

  factsSince(mark: number): Fact[] {
    return this.trail.slice(mark).map(({ fact }) => fact);
  }

  forgetSince(mark: number): void {
    for (const { fact, before } of this.trail.splice(mark).reverse()) {
      if (before) this.facts.set(fact[0], before);
      else this.facts.delete(fact[0]);
    }
  }

  private learn(fact: Fact): void {
    this.trail.push({ fact, before: this.facts.get(fact[0]) });
    this.facts.set(fact[0], fact[1]);
  }
}

/** The results, if all are tags. A join would give up on very many, and a test of one could then rule nothing out. */
function tagsOf(blocks: readonly Block[]): Type | undefined {
  const atoms = blocks.flatMap(({ result }) => result?.type ?? []);
  return atoms.every(({ kind }) => kind === 'tag') ? [...new Set(atoms)].sort((a, b) => a.group - b.group) : undefined;
}

/** A table of a table reads the first one's subject, so `shape.kind == "circle"` is one test of `shape`. */
function tableOf(subject: Operand, cases: readonly (readonly [Type, Type])[]): Operation {
  const inner = subject.local.operation;
  if (inner?.kind !== 'table') return { kind: 'table', subject, rows: cases.map(([part, [result]]) => [part, result]) };
  const results = new Map(cases.flatMap(([atoms, [result]]) => atoms.map((atom) => [atom, result] as const)));
  const rows = inner.rows.flatMap(([part, value]): [Type, Atom][] => {
    const result = results.get(value) ?? (value.kind === 'tag' ? results.get(STRING) : undefined);
    return result ? [[part, result]] : [];
  });
  return { kind: 'table', subject: inner.subject, rows };
}
