// The intrinsics of dicts, which derive a hash from an equality that only compares numbers and strings at fixed paths.

import type { Core, Variable } from '../../core/tree.ts';
import { CALL_KEY } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { type Atom, find, isText, kindName, NUMBER, POOLED, type Shape } from '../../types/atoms.ts';
import { dataSlot } from '../../types/layouts.ts';
import type { Selector } from '../../types/pool.ts';
import { methodBehind } from '../../types/shapes.ts';
import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { callValue } from './calls.ts';
import { readMember, spanForProgramKey } from './members.ts';
import type { Arm } from './outlines.ts';

/** The keys that lead from a dict's key to one compared value. */
type Path = readonly string[];

function pathOf(core: Core, root: Variable): Path | undefined {
  if (core.kind === 'variable') return core.variable === root ? [] : undefined;
  if (core.kind === 'binary' && core.operator === '+' && core.right.kind === 'number' && core.right.value === 0)
    return pathOf(core.left, root);
  const before = core.kind === 'member' ? pathOf(core.target, root) : undefined;
  return before && core.kind === 'member' ? [...before, core.key] : undefined;
}

function comparedPaths(core: Core, a: Variable, b: Variable): Path[] | undefined {
  if (core.kind === 'if' && core.written === '&&') {
    const parts = [...core.arms.map((arm) => arm.condition), core.otherwise].map((part) => comparedPaths(part, a, b));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (core.kind !== 'binary' || core.operator !== '==') return undefined;
  const [left, right] = pathOf(core.left, a)
    ? [pathOf(core.left, a), pathOf(core.right, b)]
    : [pathOf(core.left, b), pathOf(core.right, a)];
  return left && right && JSON.stringify(left) === JSON.stringify(right) ? [left] : undefined;
}

export function hashedPaths(frame: Frame, equality: Atom): Path[] | undefined {
  if (equality.kind !== 'shape') return undefined;
  const key = equality.layout.members.has('isEqual') ? 'isEqual' : CALL_KEY;
  const method = methodBehind([equality], key, (cell) => frame.read(cell));
  if (method?.parameters.length !== 2) return undefined;
  return comparedPaths(method.body, method.parameters[0].variable, method.parameters[1].variable);
}

function canBeEquality({ layout }: Shape): boolean {
  return layout.members.has('isEqual') || layout.members.has(CALL_KEY);
}

function readPath(frame: Frame, key: Operand, path: Path, span: Span): Operand {
  return path.reduce((value, member) => readMember(frame, value, member, spanForProgramKey(frame, member, span)), key);
}

const derivedHash: Arm = (frame, _, equality, [key, hash], span) => {
  const hashes = hashedPaths(frame, equality)?.map((path) =>
    callValue(frame, hash, [readPath(frame, key, path, span)], span),
  );
  return (
    hashes?.reduce((total, next) => frame.primitive('combine hashes', [total, next], [NUMBER])) ??
    frame.emit({ kind: 'number', value: 0 }, [NUMBER])
  );
};

const foldCompared: Arm = (frame, _, equality, [a, b, initial, fn], span) =>
  (hashedPaths(frame, equality) ?? []).reduce(
    (total, path) =>
      callValue(frame, fn, [total, readPath(frame, a, path, span), readPath(frame, b, path, span)], span),
    initial,
  );

/** The kinds of value at the end of the path, with `undefined` where reading it could fail. */
function kindsAt(frame: Frame, atom: Atom, [key, ...rest]: Path): (string | undefined)[] {
  if (key === undefined) return [kindName(atom)];
  if (key === 'length' && (atom.kind === 'list' || isText(atom))) return kindsAt(frame, NUMBER, rest);
  const slot = atom.kind === 'shape' ? atom.layout.slotIndex.get(dataSlot(key)) : undefined;
  if (atom.kind !== 'shape' || slot === undefined) return [undefined];
  return frame.read(find(atom).slots[slot]).flatMap((inner) => kindsAt(frame, inner, rest));
}

function itemsOf(frame: Frame, { type }: Operand): Atom[] {
  return type.flatMap((atom) => (atom.kind === 'list' ? frame.read(find(atom).item) : atom));
}

/** Whether all the keys hold numbers, or all hold strings, at each path. */
const comparesSafely: Arm = (frame, _, equality, [keys, key]) => {
  const atoms = [...itemsOf(frame, keys), ...key.type];
  const isUniform = (path: Path): boolean => {
    const kinds = new Set(atoms.flatMap((atom) => kindsAt(frame, atom, path)));
    return kinds.size === 1 && (kinds.has('number') || kinds.has('string'));
  };
  return frame.boolean(hashedPaths(frame, equality)?.every(isUniform) ?? false);
};

/** Whether comparing `key` with one of the list's items could fail for their kinds. */
function mixesKinds(frame: Frame, keys: Extract<Atom, { kind: 'list' }>, key: Operand): boolean {
  const kinds = new Set([...frame.read(find(keys).item), ...key.type].map(kindName));
  return kinds.size > 1 || kinds.has('record');
}

/** `onEach` runs an arm for each atom of the first operand. */
export function dictIntrinsic(
  frame: Frame,
  name: string,
  [first, second]: readonly Operand[],
  onEach: (selector: Selector, arm: Arm) => Operand,
): Operand {
  switch (name) {
    case 'hasDerivedHash':
      return first.type.includes(POOLED)
        ? onEach(canBeEquality, (inner, _, atom) => inner.boolean(hashedPaths(inner, atom) !== undefined))
        : frame.test(first, (atom) => hashedPaths(frame, atom) !== undefined);
    case 'derivedHash':
      return onEach(canBeEquality, derivedHash);
    case 'foldCompared':
      return onEach(canBeEquality, foldCompared);
    case 'comparesSafely':
      return onEach(canBeEquality, comparesSafely);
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
