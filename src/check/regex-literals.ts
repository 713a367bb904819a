// Finds the patterns and flags that are written out for `regex.compile` and that it would refuse.

import type { CoreProgram } from '../core/program.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { ResolvedFile } from '../resolve/file.ts';
import { constantText, descendants, ungrouped } from '../resolve/forms.ts';
import type { Call, Expression } from '../source/ast.ts';

const VALID_FLAGS = /^(?!.*(.).*\1)[ims]*$/;

export function checkRegexLiterals({ graph, survey }: CoreProgram): Diagnostic[] {
  const files = [...graph.files.values()];
  const mentions = files.flatMap(({ names }) => names.modules).filter(({ specifier }) => specifier === 'regex');
  if (mentions.length === 0 || mentions.some(({ replaces }) => replaces)) return [];
  const imports = new Set<Expression>(mentions.map(({ call }) => call));

  return files.flatMap((file) => {
    const follow = (expression: Expression): Expression => definitionOf(expression, file, survey.updatedKeys);
    const isCompile = (node: Expression): node is Call => {
      const callee = node.kind === 'call' ? follow(node.callee) : undefined;
      return callee?.kind === 'member' && callee.key.text === 'compile' && imports.has(follow(callee.target));
    };
    return [...descendants(file.tree)].filter(isCompile).flatMap((call) => {
      const argument = (index: number, name: string): Expression | undefined => {
        const given = call.arguments.find((each, place) => (each.name ? each.name.text === name : place === index));
        return given && follow(given.value);
      };
      return [...check(argument(0, 'pattern'), patternProblem), ...check(argument(1, 'flags'), flagsProblem)];
    });
  });
}

/** The expression, or for the name of a data field that nothing updates, the field's. */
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

type Problem = Pick<Diagnostic, 'message' | 'hint'>;

function check(node: Expression | undefined, problemWith: (text: string) => Problem | undefined): Diagnostic[] {
  const text = node && constantText(node);
  const problem = text === undefined ? undefined : problemWith(text);
  return node && problem ? [{ severity: 'error', span: node.span, ...problem }] : [];
}

function patternProblem(pattern: string): Problem | undefined {
  try {
    new RegExp(pattern, 'u');
    return undefined;
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: /s, '');
    const message = `this is not a regular expression: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`;
    const hint =
      'patterns have the flag `u`, so only the characters `^$\\.*+?()[]{}|/` take a backslash to stand for themselves';
    return /escape/i.test(reason) ? { message, hint } : { message };
  }
}

function flagsProblem(flags: string): Problem | undefined {
  if (VALID_FLAGS.test(flags)) return undefined;
  const message = 'the flags of a regular expression are any of `i`, `m` and `s`, each once';
  return flags.includes('g') ? { message, hint: '`findAll` and `replace` take every match without `g`' } : { message };
}
