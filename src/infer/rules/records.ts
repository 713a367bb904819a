// Infers the building of records.

import type { FieldValue, Literal } from '../../core/tree.ts';
import type { Span } from '../../source/source.ts';
import { type Type, withoutTags } from '../../types/atoms.ts';
import { captureSlot, dataSlot, type Layout } from '../../types/layouts.ts';
import { isLibrary, type Operand } from '../../types/typed-tree.ts';
import type { Frame } from '../frame.ts';
import { evaluate, readVariable } from './expressions.ts';

function slotTypes({ solver }: Frame, layout: Layout, values: readonly Operand[]): Type[] {
  const keepsTags = (index: number): boolean =>
    solver.options.findsUses === true || solver.program.isTagKey(layout.slots[index].label);
  return values.map(({ type }, index) => (keepsTags(index) ? type : withoutTags(type)));
}

function userPlace(span: Span | undefined): Span | undefined {
  return span && !isLibrary(span) ? span : undefined;
}

export function makeShape(frame: Frame, layout: Layout, values: readonly Operand[], span: Span | undefined): Operand {
  if (frame.isGeneric) return makeGenericShape(frame, layout, values, span);
  const shape = frame.universe.shape(layout, slotTypes(frame, layout, values), userPlace(span));
  return frame.emit({ kind: 'make', shape, values }, [shape]);
}

export function makeGenericShape(
  frame: Frame,
  layout: Layout,
  values: readonly Operand[],
  span: Span | undefined,
): Operand {
  const shape = frame.universe.genericShape(layout, slotTypes(frame, layout, values), userPlace(span));
  return frame.emit({ kind: 'make', shape, values }, [shape]);
}

export function libraryModule(frame: Frame, file: string): Operand {
  return buildRecord(frame, frame.solver.program.library(file), []);
}

/** The values of a literal's own slots, by name. */
export function slotValues(frame: Frame, literal: Literal, fields: readonly FieldValue[]): Map<string, Operand> {
  const values = new Map(fields.map(({ key, value }) => [dataSlot(key), evaluate(frame, value)]));
  for (const variable of literal.captures) values.set(captureSlot(literal, variable), readVariable(frame, variable));
  return values;
}

export function buildRecord(frame: Frame, literal: Literal, fields: readonly FieldValue[]): Operand {
  const layout = frame.solver.layouts.ofRecord(literal, fields);
  const values = slotValues(frame, literal, fields);
  return makeShape(
    frame,
    layout,
    layout.slots.flatMap(({ name }) => values.get(name) ?? []),
    literal.span,
  );
}
