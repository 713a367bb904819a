// The inferred type and the doc comment of what is under the cursor.

import type { Range } from 'vscode-languageserver';
import { BUILT_IN_FUNCTIONS, SPECIAL_FORMS } from '../../resolve/forms.ts';
import { libraryFile } from '../../resolve/library.ts';
import type { Field } from '../../source/ast.ts';
import type { Source } from '../../source/source.ts';
import { fieldAt, headingOf, indexOfFile } from './file-index.ts';
import { type Occurrence, occurrenceAt, programOf } from './occurrences.ts';
import { rangeOf } from './positions.ts';
import type { Workspace } from './workspace.ts';

export interface Description {
  readonly code: string;
  /** In Markdown. */
  readonly docs: readonly string[];
  readonly range: Range;
}

export async function hoverAt(workspace: Workspace, source: Source, offset: number): Promise<Description | undefined> {
  const program = await programOf(workspace, source);
  const occurrence = occurrenceAt(program, source, offset);
  if (!occurrence) return undefined;
  const fields = fieldsBehind(occurrence);
  // A key in an `update`, or the one that a let-record selects, has no type but that of its definition.
  const [type] = [occurrence.span, ...occurrence.definitions].flatMap(
    (span) => program.insight?.describeAt(span.source, span.start) ?? [],
  );
  const code = describe(occurrence, fields[0], type);
  if (code === undefined) return undefined;
  return { code, docs: [...new Set(fields.flatMap(({ doc }) => doc ?? []))], range: rangeOf(occurrence.span) };
}

function fieldsBehind({ text, role, definitions }: Occurrence): Field[] {
  if (role === 'name' && definitions.length === 0) return [builtInFunction(text) ?? []].flat();
  return definitions.flatMap((key) => fieldAt(key) ?? []);
}

export function builtInFunction(name: string): Field | undefined {
  const file = BUILT_IN_FUNCTIONS.get(name);
  const fields = file ? indexOfFile(libraryFile(file).source).fields.values() : [];
  return [...fields].find(({ key }) => key.text === name);
}

function describe(
  { text, role, definitions }: Occurrence,
  field: Field | undefined,
  type: string | undefined,
): string | undefined {
  const form = role === 'name' && definitions.length === 0 && SPECIAL_FORMS.get(text);
  if (form) return `${text}(${text === 'if' ? 'condition, then, …, otherwise' : form.join(', ')})`;
  if (type?.startsWith(`${text}(`)) {
    // A call with arguments of any kind says least.
    const signatures = type.split('\n');
    const precise = signatures.filter((signature) => !/: any[,)]/.test(signature));
    return (precise.length > 0 ? precise : signatures).join('\n');
  }
  // The type of a method that is named but not called says less than its heading.
  if (field?.kind === 'method' && (type === undefined || /^\{\(.*\)\}$/.test(type))) return headingOf(field);
  if (type !== undefined) return `${text}: ${type}`;
  return definitions.length > 0 ? text : undefined;
}
