// Facts about a whole set of files that can be read off their text.

import { CALL_KEY, type Expression, type Label } from '../source/ast.ts';
import { keysOfExamples } from './examples.ts';
import type { ResolvedFile } from './file.ts';
import { constantText, descendants, ungrouped } from './forms.ts';

/** Past this many, the tags of a type become plain `string`. */
export const MOST_TAGS = 64;

export const OPERATOR_KEYS: readonly string[] = ['+', '-', '*', '/', '%', 'negate'];

export function isProtocolKey(key: string, isMethod: boolean): boolean {
  return key === 'Render' || key === CALL_KEY || (isMethod && OPERATOR_KEYS.includes(key));
}

export interface Survey {
  /** The keys of every literal, and the names that `has` asks for. */
  readonly knownKeys: Set<string>;
  /** Any other key keeps its first value in every copy of a record. */
  readonly updatedKeys: Set<string>;
  /** The keys that a `derive` lists, but for the methods that the compiler itself looks for. */
  readonly addedKeys: Set<string>;
  /** The string literals that stand beside `==` or `!=`. */
  readonly tags: Set<string>;
  /** The fields and variables that are compared with those. */
  readonly tagKeys: Set<string>;
  readonly contextsRead: Set<string>;
  readonly contextsProvided: Label[];
}

export function survey(files: readonly ResolvedFile[]): Survey {
  const found: Survey = {
    knownKeys: new Set(),
    updatedKeys: new Set(keysOfExamples(files)),
    addedKeys: new Set(),
    tags: new Set(),
    tagKeys: new Set(),
    contextsRead: new Set(),
    contextsProvided: [],
  };
  for (const file of files) {
    for (const record of file.names.records.values()) {
      if (!record.isPatch) for (const { key } of record.node.fields) found.knownKeys.add(key.text);
    }
    for (const [call, literal] of file.names.listings) {
      const form = file.names.forms.get(call);
      for (const { key, kind } of literal.fields) {
        if (form === 'derive') found.knownKeys.add(key.text);
        if (form === 'derive' && !isProtocolKey(key.text, kind === 'method')) found.addedKeys.add(key.text);
        if (form === 'withContext') found.contextsProvided.push(key);
        else (form === 'context' ? found.contextsRead : found.updatedKeys).add(key.text);
      }
    }
    for (const node of descendants(file.tree)) {
      if (node.kind === 'binary' && (node.operator === '==' || node.operator === '!=')) {
        noteComparison(found, file, ungrouped(node.left), ungrouped(node.right));
        noteComparison(found, file, ungrouped(node.right), ungrouped(node.left));
      } else if (node.kind === 'member' && node.isOptional) {
        found.knownKeys.add(node.key.text);
      } else if (node.kind === 'call' && node.callee.kind === 'name' && node.callee.text === 'has') {
        const name = node.arguments[1] && constantText(node.arguments[1].value);
        if (name !== undefined) found.knownKeys.add(name);
      }
    }
  }
  return found;
}

function noteComparison(found: Survey, file: ResolvedFile, subject: Expression, other: Expression): void {
  const tag = constantText(other);
  if (tag === undefined) return;
  found.tags.add(tag);
  if (subject.kind === 'member') found.tagKeys.add(subject.key.text);
  if (subject.kind !== 'name') return;
  found.tagKeys.add(subject.text);
  const binding = file.names.bindings.get(subject);
  if (binding?.kind === 'field' && binding.field.kind === 'data' && binding.field.value.kind === 'member') {
    found.tagKeys.add(binding.field.value.key.text);
  }
}
