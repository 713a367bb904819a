// Each name, key and parameter of a program, with the definitions that it can stand for.

import type { Insight } from '../../check/insight.ts';
import { PATCHING_FORMS, ungrouped } from '../../resolve/forms.ts';
import { CALL_KEY, type Expression, type Field, type Label } from '../../source/ast.ts';
import type { Source, Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import { fieldAt, indexOfFile } from './file-index.ts';
import { filesOf, infer } from './inference.ts';
import { placeId, touches } from './positions.ts';
import type { Workspace } from './workspace.ts';

export interface Occurrence extends Label {
  readonly role: 'definition' | 'name' | 'key' | 'argument';
  /** A key has none if nothing is known of the values that reach it. */
  readonly definitions: readonly Span[];
}

export interface Program {
  readonly insight: Insight | undefined;
  readonly occurrences: readonly Occurrence[];
}

export async function programOf(workspace: Workspace, entry: Source): Promise<Program> {
  const insight = await workspace.memoised(infer, entry);
  const keys = new Map(insight?.memberUses().map(({ span, definitions }) => [placeId(span), definitions]));
  const contextKeys = new Map<string, Span[]>();
  const sources = await sourcesOf(workspace, entry);
  for (const { names } of sources.map(indexOfFile)) {
    for (const [call, { fields }] of names.listings) {
      if (PATCHING_FORMS.includes(names.forms.get(call))) continue;
      // Context names are one namespace, so each listing of one defines the same variable.
      for (const { key } of fields) {
        const same = remember(contextKeys, key.text, () => []);
        same.push(key.span);
        keys.set(placeId(key.span), same);
      }
    }
  }
  return { insight, occurrences: sources.flatMap((source) => occurrencesIn(source, keys)) };
}

export async function sourcesOf(workspace: Workspace, entry: Source): Promise<Source[]> {
  const graph = await workspace.memoised(filesOf, entry);
  return [...(graph?.files.values() ?? [])].map(({ source }) => source);
}

export function occurrenceAt({ occurrences }: Program, source: Source, offset: number): Occurrence | undefined {
  return occurrences.find(({ span }) => span.source.id === source.id && touches(span, offset));
}

/** `inferred` has the definitions behind keys, by their place. */
function occurrencesIn(source: Source, inferred: ReadonlyMap<string, readonly Span[]>): Occurrence[] {
  const { nodes, names, fields } = indexOfFile(source);
  const found: Occurrence[] = [];
  const add = ({ span, text }: Label, role: Occurrence['role'], definitions: readonly Span[]): void => {
    if (text !== '' && text !== CALL_KEY) found.push({ span, text, role, definitions });
  };
  const behind = (key: Label): readonly Span[] => inferred.get(placeId(key.span)) ?? [];

  function definitionsOf(node: Expression): readonly Span[] {
    if (node.kind === 'member') {
      const literal = ungrouped(node.target);
      const field = literal.kind === 'record' && literal.fields.find(({ key }) => key.text === node.key.text);
      return field ? [field.key.span] : behind(node.key);
    }
    const binding = node.kind === 'name' ? names.bindings.get(node) : undefined;
    if (binding?.kind === 'parameter') return [binding.parameter.name.span];
    return binding?.kind === 'field' ? [binding.field.key.span] : [];
  }

  for (const field of fields.values()) {
    add(field.key, 'definition', [field.key.span, ...behind(field.key)]);
    if (field.kind === 'method') for (const { name } of field.parameters) add(name, 'definition', [name.span]);
  }
  for (const node of nodes) {
    if (node.kind === 'name') add(node, 'name', definitionsOf(node));
    else if (node.kind === 'member') add(node.key, 'key', definitionsOf(node));
    else if (node.kind === 'call') {
      const called = definitionsOf(ungrouped(node.callee)).flatMap((key) => fieldAt(key) ?? []);
      for (const { name } of node.arguments) {
        const named = (field: Field): Span[] =>
          parametersOf(field).flatMap(({ span, text }) => (text === name?.text ? span : []));
        if (name) add(name, 'argument', called.flatMap(named));
      }
    }
  }
  return found;
}

/** Those of a method, or of the function that a data field is defined by. */
function parametersOf(field: Field): Label[] {
  if (field.kind === 'method') return field.parameters.map(({ name }) => name);
  const nameless = field.value.kind === 'record' && field.value.fields.find(({ key }) => key.text === CALL_KEY);
  return nameless ? parametersOf(nameless) : [];
}
