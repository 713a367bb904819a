// Infers calls: finds the method behind each callee, and matches arguments to its parameters.

import { binderKey } from '../../core/binders.ts';
import { tailCallsOf } from '../../core/tail-calls.ts';
import type { Core, CoreOf, Method } from '../../core/tree.ts';
import * as errors from '../../diagnostics/type-errors.ts';
import { BUILT_IN_FUNCTIONS, SPECIAL_FORMS } from '../../resolve/forms.ts';
import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { required } from '../../support/collections.ts';
import { type Atom, describe, isPoolable, NEVER, NULL, POOLED, type World } from '../../types/atoms.ts';
import { isDataMember, type Member } from '../../types/layouts.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import type { Outline } from '../solver.ts';
import { callThroughAccessor, needsAccessor, performOnMember, shareIfWide, type WideOperation } from './accessors.ts';
import { withAdded } from './additions.ts';
import { branch, evaluate } from './expressions.ts';
import { admit, generalise } from './generalise.ts';
import { listOf } from './lists.ts';
import {
  hasKey,
  hook,
  isComputedField,
  isOpen,
  lacks,
  memberGroup,
  memberOf,
  noteDeprecation,
  readMemberOf,
  readSlot,
  readThroughHook,
  readUnlisted,
  refuseMember,
  sharesHooks,
  spanForProgramKey,
} from './members.ts';
import { type Arm, callOutline } from './outlines.ts';
import { positionOf } from './positions.ts';
import { noteMisuse } from './projections.ts';
import { callUnknown } from './unknowns.ts';
import { unstoredRange } from './unstored-ranges.ts';
import { unstoredVector } from './vector-fusion.ts';

export interface GivenArgument {
  readonly name: string | undefined;
  readonly value: Operand;
}

/** What to do once the callee is known. A call of a pooled record does it in another frame, with `values` passed on. */
export interface Arguments {
  /** The same for all that do the same with their values. */
  readonly form: string;
  readonly values: readonly Operand[];
  /** The values are the arguments, and none has a name. */
  readonly isPositional?: boolean;
  /** `leading` goes before the caller's own arguments. */
  passTo(call: Call, method: Method, receiver: Operand | undefined, leading: readonly Operand[]): Operand;
  /** For a JavaScript function. */
  asList(call: Call): Operand;
}

interface Call {
  readonly frame: Frame;
  readonly values: readonly Operand[];
  readonly span: Span;
}

export function positional(values: readonly Operand[]): GivenArgument[] {
  return values.map((value) => ({ name: undefined, value }));
}

export function passing(given: readonly GivenArgument[]): Arguments {
  const names = given.map(({ name }) => name);
  return {
    form: `(${names.map((name) => name ?? '.')})`,
    values: given.map(({ value }) => value),
    isPositional: names.every((name) => name === undefined),
    passTo({ frame, values, span }, method, receiver, leading) {
      const named = values.map((value, index) => ({ name: names[index], value }));
      return callMethod(frame, method, receiver, [...positional(leading), ...named], span);
    },
    asList({ frame, values, span }) {
      const name = names.find((each) => each !== undefined);
      if (name === undefined) return listOf(frame, values, span);
      const signature = { name: CALL_KEY, parameters: ['…'], definedAt: undefined };
      return frame.fault(() => errors.unknownArgument(signature, name), span);
    },
  };
}

export function invoke(frame: Frame, core: CoreOf<'invoke'>): Operand {
  const { key, span } = core;
  let target = unstoredVector(frame, core.target, evaluate(frame, core.target), key);
  if (core.keySpan) frame.observe({ span: core.keySpan, member: { target: target.type, key } });
  const evaluateArguments = (): GivenArgument[] =>
    core.arguments.map(({ name, value }) => ({ name, value: evaluate(frame, value) }));
  const standIn = unstoredRange(frame, core, target);
  if (standIn)
    return callMethod(frame, libraryMethod(frame, 'internal/list-members.y', key), standIn, evaluateArguments(), span);
  // A missing member fails before the arguments are evaluated. Asking generic code twice is slow, so it is avoided.
  const isUniform = frame.isGeneric && needsAccessor(frame, target, [key], span);
  const isCostly = isUniform || target.type.includes(POOLED);
  if (key !== CALL_KEY && core.arguments.some(({ value }) => !isCostly || !isInert(value))) {
    if (isUniform) {
      const build: Outline['build'] = (inner, [input], place) => {
        requireMember(inner, input, key, place);
        return inner.known(NULL);
      };
      callOutline(frame, [key, 'presence'], [target], span, { build });
    } else target = requireMember(frame, target, key, span);
  }
  const given = evaluateArguments();
  const args = passing(given);
  if (isUniform) return callThroughAccessor(frame, target, key, args, span, core.calleeName);
  const operation: WideOperation = {
    name: ['wide caller', args.form],
    key,
    isShared: (_, member) => member.kind === 'method' && Array.isArray(arrange(member.method, given)),
    run: (inner, callee, values, place) => callMember(inner, callee, key, { ...args, values }, place, core.calleeName),
  };
  return shareIfWide(frame, operation, target, args.values, span);
}

function isInert(core: Core): boolean {
  return (
    ['number', 'string', 'constant', 'variable', 'function'].includes(core.kind) ||
    (core.kind === 'record' && core.fields.length === 0)
  );
}

/** The target, where it has the member. */
function requireMember(frame: Frame, given: Operand, key: string, span: Span): Operand {
  const missing = (atom: Atom): boolean => lacks(frame, atom, key, span);
  const target = frame.dispatch(given, missing, (part, atom) =>
    missing(atom) ? refuseMember(frame, part, key, span) : part,
  );
  const check = (record: Operand): Operand => {
    const found = { test: () => hasKey(frame, record, POOLED, key, span), body: () => frame.known(NULL) };
    return branch(frame, [found], () => refuseMember(frame, record, key, span));
  };
  if (key !== 'Render' && target.type.includes(POOLED)) {
    frame.dispatch(
      target,
      (atom) => atom === POOLED,
      (part, atom) => (atom === POOLED ? check(part) : frame.known(NULL)),
    );
  }
  return target;
}

export function callValue(frame: Frame, callee: Operand, values: readonly Operand[], span: Span): Operand {
  return callMember(frame, callee, CALL_KEY, passing(positional(values)), span);
}

export function isCallable(atom: Atom): boolean {
  return (
    atom.kind === 'shape' &&
    (atom.layout.members.has(CALL_KEY) || (!!atom.layout.special && atom.layout.members.has('_call')))
  );
}

export function libraryMethod(frame: Frame, file: string, key: string): Method {
  const member = frame.solver.program.library(file).members.find((each) => each.key === key);
  return required(member?.kind === 'method' ? member.method : undefined, `${key} in std/${file}`);
}

export function callMember(
  frame: Frame,
  target: Operand,
  key: string,
  args: Arguments,
  span: Span,
  name?: string,
): Operand {
  frame.place(span);
  const byCallee = (atom: Atom): unknown =>
    (atom === POOLED ? !lacks(frame, atom, key, span) : isCallable(atom) || atom.kind === 'unknown') && atom;
  const byMember = memberGroup(frame, key, span);
  const groupOf = (atom: Atom): unknown => (isOpen(atom) && !args.isPositional ? atom : byMember(atom));
  return frame.dispatch(target, key === CALL_KEY ? byCallee : groupOf, (part, atom) =>
    atom === POOLED && !lacks(frame, atom, key, span)
      ? callPooled(frame, part, key, args, span, name)
      : callMemberOf(frame, part, atom, key, args, span, name),
  );
}

function callPooled(
  caller: Frame,
  record: Operand,
  key: string,
  args: Arguments,
  written: Span,
  name?: string,
): Operand {
  const count = args.values.length;
  const arm: Arm = (frame, part, atom, operands, span) =>
    atom === POOLED && key === CALL_KEY
      ? frame.emit({ kind: 'raise', message: operands[count], span: frame.place(span) }, NEVER)
      : callMemberOf(frame, part, atom, key, { ...args, values: operands.slice(0, count) }, span);
  const given = [...args.values];
  // The complaint names the callee, so it is passed in: calls by any name can then share one function.
  if (key === CALL_KEY) given.push(caller.text(errors.notCallable(describe(record.type), name, false).message));
  return performOnMember(caller, { name: [args.form], selector: key, arm }, record, POOLED, given, written);
}

function callMemberOf(
  frame: Frame,
  target: Operand,
  atom: Atom,
  key: string,
  args: Arguments,
  span: Span,
  name?: string,
): Operand {
  if (atom.kind === 'unknown') return callUnknown(frame, atom, key, args, span);
  const call = { frame, values: args.values, span };
  const member = memberOf(frame, atom, key, span);
  if (member && !isDataMember(member) && !isComputedField(atom, key))
    return callOwnMethod(call, target, atom, key, member, args);
  if (!member) noteMisuse(frame, target);
  if (key === CALL_KEY) {
    const direct = args.isPositional ? hook(frame, target, atom, `_call${args.values.length}`, span) : undefined;
    if (direct) return direct(...args.values);
    const callHook = hook(frame, target, atom, '_call', span);
    if (callHook) return callHook(args.asList(call));
    const hides = name !== undefined && (BUILT_IN_FUNCTIONS.has(name) || SPECIAL_FORMS.has(name));
    return frame.fault(() => errors.notCallable(describe(target.type), name, hides), span, target);
  }
  if (!member && key === 'Render')
    return args.passTo(call, libraryMethod(frame, 'internal/render.y', 'builtIn'), undefined, [target]);
  if (args.isPositional && sharesHooks(frame, atom, key, span)) return callThroughHook(frame, target, key, args, span);
  const callValueOf = (value: Operand): Operand => callMember(frame, value, CALL_KEY, args, span, key);
  if (member) return callValueOf(readMemberOf(frame, target, atom, key, span));
  const invokeHook = hook(frame, target, atom, '_invoke', span);
  return withAdded(frame, target, atom, key, span, callValueOf, () =>
    invokeHook
      ? invokeHook(frame.text(key), args.asList(call))
      : callValueOf(readUnlisted(frame, target, atom, key, span)),
  );
}

function callThroughHook(caller: Frame, target: Operand, key: string, args: Arguments, span: Span): Operand {
  const operands = [target, caller.text(key), ...args.values];
  return callOutline(caller, ['call by name', args.form], operands, span, {
    build: (frame, [record, name, ...values], place) =>
      frame.split(record, (part, atom) => {
        const invokeHook = hook(frame, part, atom, '_invoke', place);
        if (invokeHook) return invokeHook(name, listOf(frame, values, place));
        return callValue(frame, readThroughHook(frame, part, name, place), values, place);
      }),
  });
}

/** The member can be a field that holds the forwarding record's own type. A function of its own closes that circle. */
function callForwarded(caller: Frame, record: Operand, key: string, args: Arguments, written: Span): Operand {
  const forward = (frame: Frame, [target, ...values]: readonly Operand[], span: Span): Operand =>
    callMember(frame, target, key, { ...args, values }, spanForProgramKey(frame, key, span));
  const isField = (atom: Atom): boolean =>
    atom.kind === 'shape' && (atom.layout.members.get(key)?.kind !== 'method' || isComputedField(atom, key));
  const operands = [record, ...args.values];
  if (!record.type.some(isField)) return forward(caller, operands, written);
  return callOutline(caller, ['forward', key, args.form], operands, written, { build: forward });
}

function callOwnMethod(call: Call, target: Operand, atom: Atom, key: string, member: Member, args: Arguments): Operand {
  const { frame, span } = call;
  const forward = (record: Operand, to: string): Operand =>
    callMember(frame, record, to, args, spanForProgramKey(frame, to, span));
  if (member.kind === 'forward')
    return callForwarded(frame, readSlot(frame, target, atom, member.slot), member.key, args, span);
  if (member.kind === 'replaceable') {
    return frame.split(readSlot(frame, target, atom, member.slot), (binder, held) =>
      held === NULL
        ? callOwnMethod(call, target, atom, key, required(member.original, 'original method'), args)
        : forward(callMember(frame, binder, binderKey(key), passing(positional([target])), span), key),
    );
  }
  noteDeprecation(frame, member, key, span);
  const method = required(member.kind === 'method' ? member.method : undefined, key);
  const pass = (): Operand => args.passTo(call, method, target, []);
  return isPoolable(atom) ? frame.callingGenericCode(pass) : pass();
}

function signatureOf({ name, parameters, span }: Method): errors.Signature {
  return {
    name,
    parameters: parameters.map(({ variable }) => variable.name),
    definedAt: isLibrary(span) ? undefined : span,
  };
}

/** The argument for each parameter, or why they do not fit. */
function arrange(method: Method, given: readonly GivenArgument[]): (Operand | undefined)[] | (() => errors.Problem) {
  const { parameters } = method;
  const values: (Operand | undefined)[] = parameters.map(() => undefined);
  for (const [position, { name, value }] of given.entries()) {
    const index = name === undefined ? position : parameters.findIndex(({ variable }) => variable.name === name);
    if (index >= parameters.length) return () => errors.tooManyArguments(signatureOf(method), given.length);
    if (name !== undefined && index < 0) return () => errors.unknownArgument(signatureOf(method), name);
    if (name !== undefined && values[index]) return () => errors.repeatedArgument(signatureOf(method), name);
    values[index] = value;
  }
  const missing = parameters
    .filter(({ fallback }, index) => !fallback && !values[index])
    .map(({ variable }) => variable.name);
  return missing.length > 0 ? () => errors.missingArguments(signatureOf(method), missing) : values;
}

export function callMethod(
  frame: Frame,
  method: Method,
  receiver: Operand | undefined,
  given: readonly GivenArgument[],
  span: Span,
): Operand {
  const arranged = arrange(method, given);
  if (typeof arranged === 'function') return frame.fault(arranged, span);
  const values = method.receiver ? [required(receiver, `receiver of ${method.name}`)] : [];
  arranged.forEach((value, index) => {
    values.push(value ?? defaultValue(frame, required(method.parameters[index].fallback, 'default'), values, span));
  });
  return emitCall(frame, method, values, span);
}

function defaultValue(frame: Frame, fallback: Method, earlier: readonly Operand[], span: Span): Operand {
  const { kind } = fallback.body;
  if (kind === 'here') return positionOf(frame, span);
  if (kind === 'number' || kind === 'string' || kind === 'constant') return evaluate(frame, fallback.body);
  return emitCall(frame, fallback, [...earlier], span);
}

export function emitCall(
  frame: Frame,
  method: Method,
  given: readonly Operand[],
  written: Span,
  world: World = method.runsOnce ? (frame.solver.options.filesWorld ?? 'typed') : frame.calleeWorld,
): Operand {
  const { solver, node } = frame;
  const span = frame.place(written);
  const values = world === 'generic' ? given.map((value) => generalise(frame, value)) : given;
  const isTail = !method.isDefault && (node.outline !== undefined || tailCallsOf(node.method).has(written));
  const receiver = method.receiver ? values[0].type[0].group : '';
  const position = frame.ordinal(`${solver.idOf(span)} ${method.id} ${receiver}`);
  const types = values.map(({ type }) => type);
  const callee = solver.specialise({ caller: node, span, position }, method, types, world);
  return admit(frame, frame.emit({ kind: 'call', callee, arguments: values, span, isTail }, frame.read(callee.result)));
}
