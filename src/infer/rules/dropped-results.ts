// Warns of a block's expression that was written as if it changed a value in place.

import type { Core } from '../../core/tree.ts';
import { droppedResult } from '../../diagnostics/scope-errors.ts';
import { kindName } from '../../types/atoms.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';

/** Members of lists, dicts and strings that are called only for the copy that they give. */
const COPYING = /^(set|append|prepend|concat|remove|update|merge|sort|sortBy|reverse|replace|trim|upper|lower)$/;

export function noteDropped(frame: Frame, core: Core, { type }: Operand): void {
  if (isLibrary(core.span)) return;
  if (core.kind === 'update') frame.node.warnings.push(droppedResult('record', core.span));
  if (core.kind !== 'invoke' || !COPYING.test(core.key) || type.length === 0) return;
  // A method of the program's own, or of JavaScript's, may well have an effect.
  const isCopy = type.every((atom) => ['list', 'dict', 'string'].includes(kindName(atom)));
  if (isCopy && !frame.solver.program.survey.knownKeys.has(core.key))
    frame.node.warnings.push(droppedResult(kindName(type[0]), core.span));
}
