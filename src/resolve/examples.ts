// `json.decode` copies its example with other data, as an `update` of every field would.

import type { Expression } from '../source/ast.ts';
import type { ResolvedFile } from './file.ts';
import { descendants, ungrouped } from './forms.ts';

function mentionsDecode({ tree, names }: ResolvedFile): boolean {
  return (
    descendants(tree).some((node) => node.kind === 'member' && node.key.text === 'decode') ||
    [...names.records.keys()].some(({ fields }) => fields.some(({ key }) => key.text === 'decode'))
  );
}

/** The data keys of each literal that has methods and could be an example. The entry file comes first. */
export function keysOfExamples(files: readonly ResolvedFile[]): string[] {
  const importsJson = files.some(({ names }) => names.modules.some(({ specifier }) => specifier === 'json'));
  if (!importsJson || !files.some(mentionsDecode)) return [];
  return files.flatMap(({ tree, names }, index) => {
    // The program can get at these only through `self`.
    const unnamed = new Set<Expression>(index === 0 ? [ungrouped(tree)] : []);
    for (const node of descendants(tree)) {
      if (node.kind === 'block') unnamed.add(node);
      else if (node.kind === 'member') unnamed.add(ungrouped(node.target));
    }
    return [...names.records].flatMap(([node, scope]) => {
      const methods = node.fields.filter(({ kind }) => kind === 'method');
      const usesSelf = methods.some((method) => scope.mentionsIn(method).some(({ target }) => target === 'self'));
      if (methods.length === 0 || (unnamed.has(node) && !usesSelf)) return [];
      return node.fields.flatMap(({ kind, key }) => (kind === 'data' ? key.text : []));
    });
  });
}
