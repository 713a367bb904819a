// Finds the patterns and flags that are written out for `regex.compile` and that it would refuse.

import type { CoreProgram } from '../core/program.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { constantText } from '../resolve/forms.ts';
import type { Call, Expression } from '../source/ast.ts';
import { usesOfModule } from './module-uses.ts';

const VALID_FLAGS = /^(?!.*(.).*\1)[ims]*$/;

export function checkRegexLiterals(program: CoreProgram): Diagnostic[] {
  return usesOfModule(program, 'regex').flatMap(({ nodes, memberCalledBy, argumentOf }) =>
    nodes
      .filter((node): node is Call => memberCalledBy(node) === 'compile')
      .flatMap((call) => [
        ...check(argumentOf(call, 0, 'pattern'), patternProblem),
        ...check(argumentOf(call, 1, 'flags'), flagsProblem),
      ]),
  );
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
