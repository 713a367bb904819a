// The intrinsics that look at a value's shape. Each is unrolled for the shapes that can arrive.

import { type Method, requiredCount } from '../core/tree.ts';
import { notCallable } from '../diagnostics/type-errors.ts';
import { postorder } from '../support/graphs.ts';
import { CALL_KEY } from '../syntax/ast.ts';
import type { Span } from '../syntax/source.ts';
import { type Atom, BOOLEAN, find, kindName, NUMBER } from './atoms.ts';
import { callMember, callMethod, callValue, isCallable, positional } from './calls.ts';
import { hashedPaths } from './derived-hash.ts';
import { branch, type Choice } from './expressions.ts';
import type { Frame } from './frame.ts';
import { keepsItemShape } from './fusion.ts';
import { hash } from './intrinsics.ts';
import { isDataMember, visibleMembers } from './layouts.ts';
import { listIntrinsic } from './lists.ts';
import { hook, readMember, readOwnMember } from './members.ts';
import { isLibraryModule } from './roots.ts';
import type { Operand } from './typed-tree.ts';

export function reflect(frame: Frame, name: string, operands: readonly Operand[], span: Span): Operand {
  const [first, second, third] = operands;
  switch (name) {
    case 'recordName':
      return frame.dispatch(first, recordName, (_, atom) => frame.text(recordName(atom)));
    case 'isCallable':
      return frame.test(first, isCallable);
    case 'isLibraryModule':
      return frame.test(first, isLibraryModule);
    case 'mountsWidgets':
      return frame.boolean(frame.solver.options.mountsWidgets === true);
    case 'hasCustomRender':
      return frame.test(first, hasCustomRender);
    case 'isRecursive':
      return frame.test(first, (atom) => isRecursive(frame, atom));
    case 'foldFields':
    case 'foldMethods':
      return frame.split(first, (part, atom) =>
        foldMembers(frame, part, atom, name === 'foldFields', second, third, span),
      );
    case 'keepsItemShape':
      return frame.boolean(keepsItemShape(frame, first, second, span));
    case 'apply':
      return apply(frame, first, second, span);
    case 'fewestArguments':
    case 'mostArguments':
      return frame.split(first, (fn, atom) => countParameters(frame, fn, atom, name === 'mostArguments', span));
    case 'hasDerivedHash':
      return frame.test(first, (atom) => hashedPaths(frame, atom) !== undefined);
    case 'derivedHash':
      return frame.split(first, (_, atom) => derivedHash(frame, atom, second, span));
    case 'mixesKinds':
      return frame.test(first, (atom) => atom.kind === 'list' && mixesKinds(frame, atom, second));
    case 'noteDict':
      for (const atom of first.type) {
        if (atom.kind === 'shape') frame.node.dicts.push(atom.layout.members.has('hash') || !!hashedPaths(frame, atom));
      }
      return first;
    default:
      throw new Error(`unknown intrinsic ${name}`);
  }
}

function recordName(atom: Atom): string {
  return atom.kind === 'shape' ? atom.layout.name : '';
}

function hasCustomRender(atom: Atom): boolean {
  const member = atom.kind === 'shape' ? atom.layout.members.get('Render') : undefined;
  return member !== undefined && !isDataMember(member);
}

/** Whether a value can hold one of its own type, at any depth. What a custom `Render` gives is not known here. */
function isRecursive(frame: Frame, start: Atom): boolean {
  const partsOf = (atom: Atom): Atom[] => {
    const cells = atom.kind === 'shape' ? atom.slots : atom.kind === 'list' ? [atom.item] : [];
    return cells.flatMap((cell) => frame.read(cell).map(find));
  };
  return hasCustomRender(start) || postorder(partsOf(find(start)), partsOf).includes(find(start));
}

function foldMembers(
  frame: Frame,
  record: Operand,
  atom: Atom,
  wantsData: boolean,
  initial: Operand,
  fn: Operand,
  span: Span,
): Operand {
  if (atom.kind === 'unknown') return frame.unknown;
  const foldFields = wantsData ? hook(frame, record, atom, '_foldFields', span) : undefined;
  if (foldFields) return foldFields(initial, fn);
  let total = initial;
  for (const [key, member] of atom.kind === 'shape' ? visibleMembers(atom.layout) : []) {
    if (isDataMember(member) !== wantsData || key === CALL_KEY) continue;
    total = callValue(frame, fn, [total, frame.text(key), readOwnMember(frame, record, atom, key, member, span)], span);
  }
  return total;
}

function apply(frame: Frame, fn: Operand, list: Operand, span: Span): Operand {
  const number = (value: number): Operand => frame.emit({ kind: 'number', value }, [NUMBER]);
  const onList = (name: string, ...rest: Operand[]): Operand =>
    listIntrinsic(frame, name, [list, ...rest], span) ?? frame.unknown;
  const passTo = (method: Method, receiver: Operand | undefined, leading: readonly Operand[]): Operand => {
    const call = (count: number): Operand => {
      const items = Array.from({ length: count }, (_, index) => onList('listAt', number(index)));
      return callMethod(frame, method, receiver, positional([...leading, ...items]), span);
    };
    const length = onList('listLength');
    const choices: Choice[] = [];
    for (let count = method.parameters.length - leading.length; count > 0; count--) {
      choices.push({
        test: () => frame.primitive('number >=', [length, number(count)], BOOLEAN),
        body: () => call(count),
      });
    }
    return branch(frame, choices, () => call(0));
  };
  return callMember(frame, fn, CALL_KEY, { passTo, asList: () => list }, span);
}

function countParameters(frame: Frame, fn: Operand, atom: Atom, withOptional: boolean, span: Span): Operand {
  const member = atom.kind === 'shape' ? atom.layout.members.get(CALL_KEY) : undefined;
  if (member?.kind === 'forward' && member.arity)
    return frame.emit({ kind: 'number', value: member.arity[withOptional ? 1 : 0] }, [NUMBER]);
  const passTo = (method: Method, _: Operand | undefined, leading: readonly Operand[]): Operand => {
    const value = (withOptional ? method.parameters.length : requiredCount(method)) - leading.length;
    return frame.emit({ kind: 'number', value }, [NUMBER]);
  };
  const asList = (): Operand => frame.fault(() => notCallable('a JavaScript function', undefined, false), span);
  return callMember(frame, fn, CALL_KEY, { passTo, asList }, span);
}

function derivedHash(frame: Frame, equality: Atom, key: Operand, span: Span): Operand {
  const hashes = hashedPaths(frame, equality)?.map((path) => {
    const part = path.reduce((value, member) => readMember(frame, value, member, span), key);
    return hash(frame, part, span);
  });
  if (!hashes) return frame.emit({ kind: 'number', value: 0 }, [NUMBER]);
  return hashes.reduce((total, next) => frame.primitive('combine hashes', [total, next], [NUMBER]));
}

/** Whether comparing `key` with one of the list's items could fail for their kinds. */
function mixesKinds(frame: Frame, keys: Extract<Atom, { kind: 'list' }>, key: Operand): boolean {
  const kinds = new Set([...frame.read(find(keys).item), ...key.type].map(kindName));
  return kinds.size > 1 || kinds.has('record');
}
