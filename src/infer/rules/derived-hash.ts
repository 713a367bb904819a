// Derives a dict's hash function from an equality that only compares numbers and strings at fixed paths.

import type { Core, Method, Variable } from '../../core/tree.ts';
import { CALL_KEY } from '../../source/ast.ts';
import { type Atom, find, type Type } from '../../types/atoms.ts';
import { dataSlot } from '../../types/layouts.ts';
import type { Frame } from '../frame.ts';

/** The keys that lead from a dict's key to one compared value. */
export type Path = readonly string[];

const LONGEST_INDIRECTION = 8;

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

/** The method that calling `key` on a value of this type always runs. */
function methodBehind(frame: Frame, type: Type, key: string, depth: number): Method | undefined {
  const shape = type.length === 1 ? find(type[0]) : undefined;
  if (shape?.kind !== 'shape' || depth > LONGEST_INDIRECTION) return undefined;
  const slot = (name: string): Type => frame.read(shape.slots[shape.layout.slotIndex.get(name) ?? 0]);
  const member = shape.layout.members.get(key);
  if (member?.kind === 'forward') return methodBehind(frame, slot(member.slot), member.key, depth + 1);
  if (member?.kind === 'data') return methodBehind(frame, slot(dataSlot(key)), CALL_KEY, depth + 1);
  return member?.kind === 'method' ? member.method : undefined;
}

export function hashedPaths(frame: Frame, equality: Atom): Path[] | undefined {
  if (equality.kind !== 'shape') return undefined;
  const method = methodBehind(frame, [equality], equality.layout.members.has('isEqual') ? 'isEqual' : CALL_KEY, 0);
  if (method?.parameters.length !== 2) return undefined;
  return comparedPaths(method.body, method.parameters[0].variable, method.parameters[1].variable);
}
