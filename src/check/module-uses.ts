// Finds the calls of a library module's members in the syntax tree, for the checks that go by what is written.

import type { CoreProgram } from '../core/program.ts';
import type { ResolvedFile } from '../resolve/file.ts';
import { descendants, ungrouped } from '../resolve/forms.ts';
import type { Call, Expression } from '../source/ast.ts';

/** Of one module, in one file. */
export interface ModuleUses {
  readonly file: ResolvedFile;
  /** All the file's expressions. */
  readonly nodes: readonly Expression[];
  /** The expression, or for the name of a data field that nothing updates, the field's. */
  follow(expression: Expression): Expression;
  /** Nothing unless it is a call of one of the module's members. */
  memberCalledBy(node: Expression): string | undefined;
  /** That of the parameter with this place and name, followed. */
  argumentOf(call: Call, index: number, name: string): Expression | undefined;
}

/** None if the program does not import the module, or replaces it anywhere. */
export function usesOfModule({ graph, survey }: CoreProgram, module: string): ModuleUses[] {
  const files = [...graph.files.values()];
  const mentions = files.flatMap(({ names }) => names.modules).filter(({ specifier }) => specifier === module);
  if (mentions.length === 0 || mentions.some(({ replaces }) => replaces)) return [];
  const imports = new Set<Expression>(mentions.map(({ call }) => call));

  return files.map((file) => {
    const follow = (expression: Expression): Expression => definitionOf(expression, file, survey.updatedKeys);
    return {
      file,
      nodes: descendants(file.tree),
      follow,
      memberCalledBy(node) {
        const callee = node.kind === 'call' ? follow(node.callee) : undefined;
        return callee?.kind === 'member' && imports.has(follow(callee.target)) ? callee.key.text : undefined;
      },
      argumentOf(call, index, name) {
        const given = call.arguments.find((each, place) => (each.name ? each.name.text === name : place === index));
        return given && follow(given.value);
      },
    };
  });
}

function definitionOf(expression: Expression, file: ResolvedFile, updatedKeys: ReadonlySet<string>): Expression {
  const seen = new Set<Expression>();
  let node = ungrouped(expression);
  while (node.kind === 'name' && !updatedKeys.has(node.text) && !seen.has(node)) {
    seen.add(node);
    const binding = file.names.bindings.get(node);
    if (binding?.kind === 'field' && binding.field.kind === 'data') node = ungrouped(binding.field.value);
  }
  return node;
}
