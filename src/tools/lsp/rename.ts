// Renames a field or parameter everywhere, or says why that would change the program.

import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { describePlace, type Source, type Span } from '../../source/source.ts';
import { RESERVED_WORDS } from '../../source/token.ts';
import { remember } from '../../support/collections.ts';
import { isJson } from '../../syntax/json.ts';
import { isName } from '../../syntax/lexer.ts';
import { fieldAt, indexOfFile } from './file-index.ts';
import { referencesAt } from './navigation.ts';
import { type Occurrence, sourcesOf } from './occurrences.ts';
import { rangeOf } from './positions.ts';
import type { Workspace } from './workspace.ts';

export interface Renaming {
  readonly edit: WorkspaceEdit;
  /** Names the places that may need the new name too. */
  readonly warning: string | undefined;
}

const MOST_PLACES_SHOWN = 5;

/** What the library reads from a program's records. */
const PROTOCOL_KEYS = 'main Render fetch condition isEqual hash empty item next key value negate + - * / %'.split(' ');

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

export function checkRenamable(occurrence: Occurrence | undefined): Occurrence {
  if (!occurrence) refuse('There is no field or parameter here.');
  const { text, definitions } = occurrence;
  if (definitions.length === 0) refuse(`\`${text}\` is built in, or its definition is not known.`);
  const foreign = definitions.find(({ source }) => source.origin !== 'local');
  if (foreign) refuse(`\`${text}\` can also be the one that ${foreign.source.name} defines.`);
  return occurrence;
}

export async function rename(workspace: Workspace, source: Source, offset: number, typed: string): Promise<Renaming> {
  const name = typed.normalize();
  if (!isName(name) || RESERVED_WORDS.has(name)) refuse(`\`${name}\` cannot be a name.`);
  const { text, occurrences, doubtful } =
    (await referencesAt(workspace, source, offset)) ?? refuse('There is no field or parameter here.');
  const byFile = new Map<Source, Span[]>();
  for (const { span } of occurrences.map(checkRenamable)) remember(byFile, span.source, () => []).push(span);

  const changes: Record<string, TextEdit[]> = {};
  for (const [file, spans] of byFile) {
    if (file.origin !== 'local') refuse(`${file.name} uses \`${text}\`, and cannot be changed.`);
    if (!indexOfFile(file).parses) refuse(`${file.name} has a syntax error, which may hide a use.`);
    const newText = isJson(file) ? JSON.stringify(name) : name;
    const renamed = spans.reduceRight(
      (all, { start, end }) => all.slice(0, start) + newText + all.slice(end),
      file.text,
    );
    if (meaningOf({ ...file, text: renamed }) !== meaningOf(file))
      refuse(`\`${name}\` would clash with another name in ${file.name}.`);
    changes[workspace.uriOf(file)] = spans.map((span) => ({ range: rangeOf(span), newText }));
  }

  const files = new Set([...byFile.keys(), ...(await sourcesOf(workspace, source))]);
  const left = [...doubtful.map(({ span }) => span), ...[...files].flatMap((file) => stringsNaming(text, file))];
  const places = [...left.slice(0, MOST_PLACES_SHOWN).map(describePlace), ...(left[MOST_PLACES_SHOWN] ? ['…'] : [])];
  const isLookedFor = PROTOCOL_KEYS.includes(text) && occurrences.some(({ span }) => fieldAt(span));
  const warnings = [
    left.length > 0 && `\`${text}\` was left as it is at ${places.join(', ')}. Check whether it means the same there.`,
    isLookedFor && `The library looks for fields named \`${text}\`. Check that it need not find this one.`,
  ];
  return { edit: { changes }, warning: warnings.filter(Boolean).join(' ') || undefined };
}

/** What each name refers to, in terms that do not depend on any spelling. */
function meaningOf(source: Source): string {
  const { names, fields } = indexOfFile(source);
  const definitions = [...fields.values()].flatMap((field) => [
    field,
    ...(field.kind === 'method' ? field.parameters : []),
  ]);
  const indices = new Map(definitions.map((definition, index) => [definition, index]));
  const targets = [...names.bindings.values()].map((binding) =>
    binding.kind === 'field'
      ? indices.get(binding.field)
      : binding.kind === 'parameter'
        ? indices.get(binding.parameter)
        : binding.kind,
  );
  return `${names.diagnostics.length} ${fields.size} ${targets}`;
}

/** As `has(r, "key")` and `"{key}".format(r)` do. */
function stringsNaming(key: string, source: Source): Span[] {
  return indexOfFile(source).nodes.flatMap((node) =>
    node.kind === 'string' && (node.value === key || node.value.includes(`{${key}}`)) ? node.span : [],
  );
}
