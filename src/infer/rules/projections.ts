import type { Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
export function noteMisuse(_frame: Frame, _value: Operand): void {}
