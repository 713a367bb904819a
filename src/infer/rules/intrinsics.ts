// Infers `native.…`, `host.…` and `expect.…`, which std/README.md describes.

import type { CoreOf } from '../../core/tree.ts';
import { type Problem, wrongArgument, wrongCallbackResult, wrongKind } from '../../diagnostics/type-errors.ts';
import type { HostType } from '../../generated/host-signatures.ts';
import { hostFunction } from '../../model/host-functions.ts';
import type { Span } from '../../source/source.ts';
import { required } from '../../support/collections.ts';
import {
  type Atom,
  BOOLEAN,
  BYTES,
  describe,
  EXTERN,
  INT64,
  isBoolean,
  isText,
  kindName,
  NEVER,
  NULL,
  NUMBER,
  POOLED,
  STRING,
  type Type,
  UNSET,
} from '../../types/atoms.ts';
import { dataSlot } from '../../types/layouts.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { demand, isTracked, mark } from '../uses.ts';
import { callValue, isCallable } from './calls.ts';
import { crossingIntrinsic } from './crossings.ts';
import { branch, evaluate } from './expressions.ts';
import { listIntrinsic, newList, newMutableCell, requireNumber, splitCell, writeCell } from './lists.ts';
import { hasMember, readSlot } from './members.ts';
import { testRecord } from './outlines.ts';
import { callback, held, hold } from './pins.ts';
import { noteMisuse } from './projections.ts';
import { reflect } from './reflection.ts';
import { suppose, supposeCalled } from './suppositions.ts';
import { asList, giveAway } from './unknowns.ts';

type Operands = HostType | 'int64' | 'bytes';

const TYPES: Readonly<Record<Operands, Type>> = {
  int64: [INT64],
  bytes: [BYTES],
  number: [NUMBER],
  index: [NUMBER],
  string: [STRING],
  boolean: BOOLEAN,
  extern: [EXTERN],
  void: [NULL],
};

function signatures(names: string, parameters: Operands[], result: Operands): [string, [Operands[], Operands]][] {
  return names.split(' ').map((name) => [name, [parameters, result]]);
}

const PRIMITIVES = new Map([
  ...signatures('sqrt abs floor ceil trunc', ['number'], 'number'),
  ...signatures('min max and or xor shiftLeft shiftRight multiply', ['number', 'number'], 'number'),
  ...signatures('poisonIf', ['number', 'boolean'], 'number'),
  ...signatures('isIndex', ['number', 'number'], 'boolean'),
  ...signatures('stringLength', ['string'], 'number'),
  ...signatures('codeAt', ['string', 'number'], 'number'),
  ...signatures('substring', ['string', 'number', 'number'], 'string'),
  ...signatures('fromCharCode fromCodePoint', ['number'], 'string'),
  ...signatures('i64FromNumber', ['number'], 'int64'),
  ...signatures('i64ToNumber', ['int64'], 'number'),
  ...signatures('i64Add i64Subtract i64Multiply i64Divide i64Remainder', ['int64', 'int64'], 'int64'),
  ...signatures('i64And i64Or i64Xor i64ShiftLeft i64ShiftRight', ['int64', 'int64'], 'int64'),
  ...signatures('i64Less i64Equal', ['int64', 'int64'], 'boolean'),
  ...signatures('newBytes', ['number'], 'bytes'),
  ...signatures('bytesLength', ['bytes'], 'number'),
  ...signatures('byteAt', ['bytes', 'number'], 'number'),
  ...signatures('setByte loadBytes', ['bytes', 'number', 'number'], 'void'),
  ...signatures('copyBytes', ['bytes', 'number', 'bytes', 'number', 'number'], 'void'),
]);

export function checked(frame: Frame, operands: readonly Operand[], types: readonly Operands[], span: Span): Operand[] {
  if (operands.length !== types.length)
    throw new Error(`wrong number of arguments at ${span.source.name}:${span.start}`);
  return operands.map((operand, index) => {
    const wanted = TYPES[types[index]];
    if (wanted[0] === NUMBER || wanted[0] === STRING)
      demand(frame, operand, wanted[0] === NUMBER ? 'number' : 'string', span);
    const fits = (atom: Atom): boolean => wanted.includes(atom.kind === 'tag' ? STRING : atom);
    return frame.require(operand, fits, (actual) => wrongKind(describe(wanted), describe(actual)), span);
  });
}

export function hostCall(frame: Frame, name: string, operands: readonly Operand[], span: Span): Operand {
  const { parameters, result } = hostFunction(name);
  return frame.emit({ kind: 'host', name, arguments: checked(frame, operands, parameters, span) }, TYPES[result]);
}

function hasKey(atom: Atom, key: string): boolean {
  if (atom.kind !== 'shape') return false;
  const { members, special, addable } = atom.layout;
  return members.has(key) || special === 'dynamic' || addable?.has(key) === true;
}

const EXPECTATIONS = new Map<string, readonly [description: string, fits: (atom: Atom) => boolean]>([
  ['callable', ['a function', isCallable]],
  ['test', ['a function', (atom) => isCallable(atom) || hasKey(atom, 'condition')]],
  ['equality', ['a function or a record with `isEqual`', (atom) => isCallable(atom) || hasKey(atom, 'isEqual')]],
]);

export function expectKind(
  frame: Frame,
  value: Operand,
  kind: string,
  callee: string,
  parameter: string,
  span: Span,
): Operand {
  const expectation = EXPECTATIONS.get(kind);
  const [description, fits] = expectation ?? [`a ${kind}`, (atom: Atom) => kindName(atom) === kind];
  const problem = (actual: Type): Problem => wrongArgument(callee, parameter, description, describe(actual));
  demand(frame, value, expectation ? 'callable' : kind, span);
  if (kind !== 'number' && kind !== 'string' && kind !== 'boolean')
    noteMisuse(frame, value, kind === 'record' ? 'kind' : 'members');
  if (kind === 'list' && value.type.some(isTracked)) {
    const others = (part: Operand): Operand => frame.require(part, fits, problem, span);
    return frame.split(value, (part, atom) => (isTracked(atom) ? asList(frame, atom) : others(part)));
  }
  if (!expectation || !value.type.includes(POOLED)) return frame.require(value, fits, problem, span);
  const refuse = (): Operand => {
    const unfit = frame.narrowed(value);
    return frame.fault(() => problem(unfit.type), span, unfit);
  };
  return branch(
    frame,
    [{ test: () => testRecord(frame, value, fits, span), body: () => frame.narrowed(value) }],
    refuse,
  );
}

export function intrinsic(frame: Frame, core: CoreOf<'intrinsic'>): Operand {
  const { name, span } = core;
  if (name === 'rescue') return rescue(frame, core);
  const operands = core.arguments.map((argument) => evaluate(frame, argument));
  const [first, second] = operands;
  const primitive = PRIMITIVES.get(name);
  if (primitive) return frame.primitive(name, checked(frame, operands, primitive[0], span), TYPES[primitive[1]]);

  switch (name) {
    case 'kindOf':
      mark(first, 'inspected');
      noteMisuse(frame, first, 'kind');
      return frame.dispatch(first, kindName, (_, atom) =>
        atom.kind === 'unknown' ? frame.input([STRING]) : frame.known(frame.universe.tag(kindName(atom))),
      );
    case 'isNull':
      mark(first, 'nullable');
      return frame.test(first, (atom) => atom === NULL);
    case 'hold':
      giveAway(frame, second);
      return hold(frame, frame.universe.channel(literalText(core)), second);
    case 'held':
      return held(frame, frame.universe.channel(literalText(core)), second, span);
    case 'callback':
      return callback(frame, literalText(core), second, span);
    case 'suppose':
      return suppose(frame, () => callValue(frame, first, [], span));
    case 'supposeCalled':
      supposeCalled(frame, operands, span);
      giveAway(frame, first);
      return frame.known(NULL);
    case 'warn': {
      if (!frame.solver.options.isChecking) return frame.known(NULL);
      const [message, hint] = [literalText(core), literalText(core, 1)];
      return frame.emit({ kind: 'warn', message, hint, span: frame.place(span) }, [NULL]);
    }
    case 'isRead': {
      const flag = frame.solver.readFlag(literalText(core), dataSlot(literalText(core, 1)));
      return frame.boolean(frame.solver.options.isChecking || frame.read(flag).length > 0);
    }
    case 'has': {
      const key = core.arguments[1];
      return hasMember(
        frame,
        first,
        key.kind === 'string' ? key.value : expectKind(frame, second, 'string', 'has', 'name', span),
        span,
      );
    }
    case 'error':
      return frame.emit(
        {
          kind: 'raise',
          message: expectKind(frame, first, 'string', 'error', 'message', span),
          span: frame.place(span),
        },
        NEVER,
      );
    case 'verdict':
      demand(frame, first, 'boolean', span);
      return frame.require(first, isBoolean, (actual) => wrongCallbackResult('a boolean', describe(actual)), span);
    case 'hashResult':
      return frame.require(
        first,
        (atom) => atom === NUMBER,
        (actual) => wrongCallbackResult('a number', describe(actual)),
        span,
      );
    case 'hash':
      return hash(frame, first, span);
    case 'listWithCapacity':
      return newList(frame, 'withCapacity', [], [requireNumber(frame, first, span)], span);
    case 'listBlank':
      return newList(frame, 'blank', [], [requireNumber(frame, first, span)], span);
    case 'listFilled':
      return newList(frame, 'filled', [first], [requireNumber(frame, second, span), first], span);
    case 'newCell':
      return newMutableCell(frame, core, first);
    case 'newLateCell':
      return newMutableCell(frame, core, frame.known(UNSET));
    case 'readCell':
      return splitCell(frame, first, (part, atom) => readSlot(frame, part, atom, 0));
    case 'readFilledCell': {
      const value = splitCell(frame, first, (part, atom) => readSlot(frame, part, atom, 0));
      const isUnset = (atom: Atom): boolean => atom === UNSET;
      return frame.dispatch(value, isUnset, (part, atom) => (isUnset(atom) ? frame.unreachable() : part));
    }
    case 'site':
      return frame.emit({ kind: 'site', span: frame.place(span) }, [NUMBER]);
    case 'writeCell':
      return writeCell(frame, first, second);
    default:
      return (
        listIntrinsic(frame, name, operands, span) ??
        crossingIntrinsic(frame, name, operands, span) ??
        reflect(frame, name, operands, span)
      );
  }
}

function literalText({ name, arguments: given }: CoreOf<'intrinsic'>, index = 0): string {
  const argument = given[index];
  return required(argument?.kind === 'string' ? argument.value : undefined, `literal argument of native.${name}`);
}

export function hash(frame: Frame, value: Operand, span: Span): Operand {
  const fits = (atom: Atom): boolean => atom === NUMBER || isText(atom);
  const key = frame.require(
    value,
    fits,
    (actual) => wrongKind('a number or a string to compare', describe(actual)),
    span,
  );
  return frame.dispatch(key, kindName, (part, atom) => frame.primitive(`${kindName(atom)} hash`, [part], [NUMBER]));
}

function rescue(frame: Frame, { arguments: [guarded, recover], span }: CoreOf<'intrinsic'>): Operand {
  const attempt = frame.block(() => evaluate(frame, guarded));
  const message = frame.input([STRING]);
  const handler = frame.block(() => callValue(frame, evaluate(frame, recover), [message], span));
  return frame.emit({ kind: 'rescue', attempt, message: message.local, handler }, frame.resultOf([attempt, handler]));
}
