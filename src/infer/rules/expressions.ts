// Infers the types in one method's body, and builds its typed tree.

import type { Arm, Core, CoreOf, Global, Variable } from '../../core/tree.ts';
import { wrongContextKind, wrongOperand } from '../../diagnostics/type-errors.ts';
import type { Span } from '../../source/source.ts';
import { required } from '../../support/collections.ts';
import {
  type Atom,
  describe,
  describeKind,
  FALSE,
  isBoolean,
  isTyped,
  kindName,
  NULL,
  NUMBER,
  POOLED,
  TRUE,
  UNSET,
} from '../../types/atoms.ts';
import { captureSlot } from '../../types/layouts.ts';
import { type Block, type IfArm, isLibrary, type Local, type Operand } from '../../types/typed-tree.ts';
import { Frame } from '../frame.ts';
import type { Node, Solver } from '../solver.ts';
import { demand, mark } from '../uses.ts';
import { callMethod, invoke } from './calls.ts';
import { noteDropped } from './dropped-results.ts';
import { admit, readConverted } from './generalise.ts';
import { inherited } from './inherited.ts';
import { expectKind, hostCall, intrinsic } from './intrinsics.ts';
import { listOf } from './lists.ts';
import { readLateCell, readMember, readSlot } from './members.ts';
import { binary, unary } from './operators.ts';
import { callOutline, pooled } from './outlines.ts';
import { positionOf } from './positions.ts';
import { noteMisuse } from './projections.ts';
import { buildRecord, libraryModule, makeShape } from './records.ts';
import { update } from './updates.ts';
import { unstoredVector } from './vector-fusion.ts';

/** Past this many arms, an `if` no longer passes what its tests showed on to tests of its own value. */
const MOST_BRANCHES_TRACED = 16;
const WORD = /^[\p{L}_][\p{L}\p{N}_-]{0,31}$/u;

export function elaborate(solver: Solver, node: Node): void {
  const frame = new Frame(solver, node);
  const { receiver, parameters, body } = node.method;
  const variables = [...(receiver ? [receiver] : []), ...parameters.map(({ variable }) => variable)];
  const types = node.parameters.map((cell) => frame.read(cell));
  const { outline } = node;
  if (outline?.page) types[0] = [...frame.read(outline.page), POOLED];
  const inputs = types.map((type) => frame.input(type));
  node.inputs = inputs.map(({ local }) => local);
  node.warnings = [];
  node.dicts = [];
  node.observations = [];
  for (const [index, variable] of variables.entries()) bind(frame, variable, inputs[index]);
  node.body = frame.block(() => (outline ? outline.build(frame, inputs, body.span) : evaluate(frame, body)));
}

export function evaluate(frame: Frame, core: Core): Operand {
  const { span } = core;
  const all = (cores: readonly Core[]): Operand[] => cores.map((each) => evaluate(frame, each));
  if (core.start !== undefined) frame.solver.starts.set(span, core.start);
  switch (core.kind) {
    case 'number':
      return frame.emit({ kind: 'number', value: core.value }, [NUMBER]);
    case 'string':
      return isTag(frame, core) ? frame.known(frame.universe.tag(core.value)) : frame.text(core.value);
    case 'constant':
      return core.value === null ? frame.known(NULL) : frame.boolean(core.value);
    case 'variable':
      return core.isWritten
        ? observed(frame, readVariable(frame, core.variable), span)
        : readVariable(frame, core.variable);
    case 'block':
      for (const { variable, value } of core.bindings) {
        const result = evaluate(frame, value);
        if (!variable) noteDropped(frame, value, result);
        bind(frame, variable, result);
      }
      return evaluate(frame, core.result);
    case 'if':
      return evaluateIf(frame, core);
    case 'coalesce':
      return coalesce(frame, core);
    case 'unary':
      return unary(
        frame,
        core.operator,
        unstoredVector(frame, core.operand, evaluate(frame, core.operand), 'negate'),
        span,
      );
    case 'binary': {
      const left = unstoredVector(frame, core.left, evaluate(frame, core.left), core.operator);
      const right = unstoredVector(frame, core.right, evaluate(frame, core.right), core.operator, left);
      return binary(frame, core.operator, left, right, span);
    }
    case 'list':
      return listOf(frame, all(core.items), span);
    case 'record': {
      const record = buildRecord(frame, core.literal, core.fields);
      // Some are left out, so that tests see pooled records meet others.
      const isPooled = frame.solver.options.poolsRecords && !isLibrary(span) && span.start % 4 !== 0;
      return isPooled ? pooled(frame, record) : record;
    }
    case 'library':
      return libraryModule(frame, core.file);
    case 'function':
      return makeShape(frame, frame.solver.layouts.ofFunction(core.method), [], span);
    case 'member': {
      const target = evaluate(frame, core.target);
      frame.observe({ span, member: { target: target.type, key: core.key } });
      return observed(frame, readMember(frame, target, core.key, span), span);
    }
    case 'invoke':
      return invoke(frame, core);
    case 'call': {
      const args = core.arguments.map(({ name, value }) => ({ name, value: evaluate(frame, value) }));
      return callMethod(frame, core.method, undefined, args, span);
    }
    case 'update':
      return update(frame, core);
    case 'inherited':
      return inherited(frame, evaluate(frame, core.base), core.key, span);
    case 'here':
      return positionOf(frame, span);
    case 'intrinsic':
      return intrinsic(frame, core);
    case 'host':
      return hostCall(frame, core.name, all(core.arguments), span);
    case 'expect':
      return expectKind(frame, evaluate(frame, core.value), core.wanted, core.callee, core.parameter, span);
    case 'late':
      return readLateCell(frame, evaluate(frame, core.cell), core.key, span);
    case 'store':
      return store(frame, core, evaluate(frame, core.value));
    case 'provided':
      return readProvided(frame, core);
    case 'provide': {
      const value = evaluate(frame, core.value);
      const storage = frame.solver.storage(core.global);
      frame.universe.grow(storage.cell, value.type);
      const body = frame.block(() => evaluate(frame, core.body));
      return frame.emit({ kind: 'provide', storage, value, body }, frame.resultOf([body]));
    }
    case 'tracked':
      return evaluate(frame, frame.solver.options.isChecking ? core.plain : core.tracked);
  }
}

/** Only a string that might be compared with a literal is worth a type of its own. */
function isTag({ solver: { program, options } }: Frame, { value, span }: CoreOf<'string'>): boolean {
  if (value === '') return false;
  if (program.librarySurvey.tags.has(value)) return true;
  const { tags } = program.survey;
  return !isLibrary(span) && (tags.has(value) || ((tags.size > 0 || options.findsUses === true) && WORD.test(value)));
}

function observed(frame: Frame, operand: Operand, span: Span): Operand {
  frame.observe({ span, value: operand.type });
  return operand;
}

function bind(frame: Frame, variable: Variable | undefined, value: Operand): void {
  if (!variable) return;
  frame.variables.set(variable, value);
  if (variable.span) observed(frame, value, variable.span);
  if (variable.global) store(frame, { global: variable.global }, value);
}

function store(frame: Frame, { global }: Pick<CoreOf<'store'>, 'global'>, value: Operand): Operand {
  const storage = frame.solver.storage(global);
  frame.universe.grow(storage.cell, value.type);
  frame.emit({ kind: 'writeGlobal', storage, value }, [NULL]);
  return value;
}

export function readVariable(frame: Frame, variable: Variable): Operand {
  const local = frame.variables.get(variable);
  if (local) return frame.narrowed(local);
  let value: Operand;
  if (variable.global) {
    value = readGlobal(frame, variable.global);
  } else {
    const { receiver, literal } = frame.node.method;
    const slot = captureSlot(required(literal, `literal that captures ${variable.name}`), variable);
    const record = readVariable(frame, required(receiver, `receiver that captures ${variable.name}`));
    value = frame.split(record, (part, atom) => readSlot(frame, part, atom, slot));
  }
  value.local.path = `outer ${variable.id}`;
  return frame.narrowed(value);
}

function readGlobal(frame: Frame, global: Global): Operand {
  const storage = frame.solver.storage(global);
  const type = frame.read(storage.cell);
  const needsConverting = (atom: Atom): boolean => isTyped(atom) && (atom.kind === 'list' || atom.slots.length > 0);
  return frame.isGeneric && type.some(needsConverting)
    ? readConverted(frame, global, global, (typed) => readGlobal(typed, global))
    : admit(frame, frame.emit({ kind: 'readGlobal', storage }, type));
}

export function requireBoolean(frame: Frame, operand: Operand, written: string, span: Span): Operand {
  if (frame.isGeneric && !frame.node.outline && !operand.type.every(isBoolean)) {
    return callOutline(frame, ['condition', written], [operand], span, {
      build: (inner, [input], place) => requireBoolean(inner, input, written, place),
    });
  }
  demand(frame, operand, 'boolean', span);
  return frame.require(operand, isBoolean, (actual) => wrongOperand(written, describe(actual)), span);
}

function evaluateIf(frame: Frame, { arms, otherwise, written }: CoreOf<'if'>): Operand {
  const choices = arms.map(({ condition, negated, body }: Arm) => ({
    test: () => requireBoolean(frame, evaluate(frame, condition), written, condition.span),
    negated,
    body: () => evaluate(frame, body),
  }));
  return branch(frame, choices, () => evaluate(frame, otherwise));
}

export interface Choice {
  readonly test: () => Operand;
  readonly negated?: boolean;
  readonly body: () => Operand;
}

/** An arm whose test cannot come out its way is not analysed. */
export function branch(frame: Frame, choices: readonly Choice[], fallback: () => Operand): Operand {
  const mark = frame.mark();
  const branches: NonNullable<Local['branches']>[number][] = [];
  const traced = (build: () => Operand): Operand => {
    const value = build();
    if (choices.length <= MOST_BRANCHES_TRACED) branches.push({ value, facts: frame.factsSince(mark) });
    return value;
  };
  /** Gives whether the condition can come out this way. */
  const assumes = (condition: Operand | undefined, truth: boolean): boolean => {
    if (!condition) return false;
    const assume = (): Operand => {
      frame.assume(condition, [truth ? TRUE : FALSE]);
      return condition;
    };
    return frame.block(assume, true).result !== undefined;
  };

  const arms: IfArm[] = [];
  const unreached: Block = { steps: [], result: undefined };
  let goesOn = true;
  for (const { test: buildTest, negated = false, body: buildBody } of choices) {
    const test = frame.block(buildTest, true);
    const beforeArm = frame.mark();
    const body = assumes(test.result, !negated) ? frame.block(() => traced(buildBody)) : unreached;
    frame.forgetSince(beforeArm);
    arms.push({ test, negated, body });
    goesOn = assumes(test.result, negated);
    if (!goesOn) break;
  }
  const otherwise = goesOn ? frame.block(() => traced(fallback)) : unreached;
  frame.forgetSince(mark);
  const result = frame.emit(
    { kind: 'if', arms, otherwise },
    frame.resultOf([...arms.map(({ body }) => body), otherwise]),
  );
  result.local.branches = branches;
  return result;
}

function coalesce(frame: Frame, { left, right }: CoreOf<'coalesce'>): Operand {
  const value = evaluate(frame, left);
  mark(value, 'nullable');
  const test = (): Operand => frame.test(value, (atom) => atom === NULL);
  return branch(frame, [{ test, body: () => evaluate(frame, right) }], () => frame.narrowed(value));
}

function readProvided(frame: Frame, core: CoreOf<'provided'>): Operand {
  const { global, otherwise, isContext, span } = core;
  if (frame.isGeneric && global.role === 'lazy' && frame.solver.options.filesWorld !== 'generic')
    return readConverted(frame, global, core, (typed) => readProvided(typed, core));
  const storage = frame.solver.storage(global);
  const choose = (fallback: () => Operand, wanted: string): Operand => {
    const value = frame.emit({ kind: 'readGlobal', storage }, frame.read(storage.cell));
    const fits = (kind: string): boolean => ['null', 'unknown', kind].includes(wanted) || kind === 'unknown';
    return frame.dispatch(
      value,
      (atom) => (atom === UNSET ? 'unset' : fits(kindName(atom)) || kindName(atom)),
      (part, atom) => {
        if (atom === UNSET) return fallback();
        if (wanted !== 'null') noteMisuse(frame, part, 'kind');
        if (fits(kindName(atom))) return admit(frame, part);
        return frame.fault(() => wrongContextKind(global.name, describeKind(wanted), describe(part.type)), span);
      },
    );
  };
  const fallback = (): Operand => evaluate(frame, otherwise);
  if (!isContext) return choose(fallback, 'null');
  // A literal default is built only if it is needed.
  if (['number', 'string', 'list'].includes(otherwise.kind)) return choose(fallback, otherwise.kind);
  return frame.dispatch(fallback(), kindName, (part, atom) => choose(() => part, kindName(atom)));
}
