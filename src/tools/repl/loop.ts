// The REPL's main thread: gathers lines into inputs, and carries out commands.

import type { CompleterResult } from 'node:readline';
import { normalizeText } from '../../../runtime/decode.ts';
import { EXIT } from '../../host/errors.ts';
import { writeError, writeOutput } from '../../host/terminal.ts';
import { version } from '../../host/version.ts';
import { Evaluator } from './evaluator.ts';
import { isBlank, needsMore } from './input.ts';
import { Lines } from './lines.ts';

const COMMANDS = [':help', ':quit', ':reset', ':type'];

const HELP = `Type an expression to see its value, or a definition such as \`x = 1\` or \`f(n) = n + x\`.
An input goes on while a bracket or template is open, or the line ends in an operator or a comma.

  :type EXPRESSION  show its type, without evaluating it
  :reset            forget all definitions, and read imported files afresh
  :help             show this
  :quit             leave, as Ctrl-D does

Tab completes, the arrow keys recall earlier lines, and Ctrl-C stops a program or drops an input.
`;

export async function runRepl(): Promise<never> {
  return process.exit(await new Repl().run());
}

class Repl {
  /** The lines of an input that is not finished, each with its line end. */
  #pending = '';
  #count = 0;
  readonly #lines: Lines = new Lines({ complete: (line) => this.#complete(line), interrupt: () => this.#interrupt() });
  readonly #evaluator = new Evaluator(() => this.#lines.next());

  /** Gives the exit code. */
  async run(): Promise<number> {
    if (this.#lines.isTerminal) writeOutput(`Y ${version}. :help lists the commands, and Ctrl-D leaves.\n`);
    for (;;) {
      const line = await this.#lines.next(this.#pending ? '. ' : '> ');
      const text = normalizeText(this.#pending + (line ?? ''));
      this.#pending = line !== undefined && needsMore(withoutCommand(text)) ? `${text}\n` : '';
      if (line === undefined && this.#lines.isTerminal) writeOutput('\n');
      const exitCode = this.#pending || isBlank(text) ? undefined : await this.#carryOut(text.trimEnd());
      if (exitCode !== undefined || line === undefined) return exitCode ?? EXIT.success;
    }
  }

  /** Gives an exit code if the session is to end. */
  async #carryOut(text: string): Promise<number | undefined> {
    const name = `<input ${++this.#count}>`;
    const word = /^\s*(:\S*)/.exec(text)?.[1];
    if (!word) return (await this.#evaluator.ask({ kind: 'evaluate', name, text })).exitCode;
    const operand = withoutCommand(text);
    const [command, other] = COMMANDS.filter((each) => each.startsWith(word));
    if (!command || other)
      writeError(`error: there is no command \`${word}\`\nnote: there are ${COMMANDS.join(', ')}\n`);
    else if (command === ':quit') return EXIT.success;
    else if (command === ':help') writeOutput(HELP);
    else if (command === ':reset') this.#evaluator.reset();
    else if (isBlank(operand)) writeError('error: `:type` needs an expression\n');
    else await this.#evaluator.ask({ kind: 'describe', name, text: operand });
    return undefined;
  }

  async #complete(line: string): Promise<CompleterResult> {
    const text = this.#pending + line;
    if (/^:\w*$/.test(text)) return [COMMANDS.filter((command) => command.startsWith(text)), text];
    // A tab at the start of a line is indentation.
    if (line.trim() === '') return [[], line];
    const { completion } = await this.#evaluator.ask({ kind: 'complete', name: '', text: withoutCommand(text) });
    return [completion?.words ?? [], completion?.partial ?? ''];
  }

  #interrupt(): void {
    this.#pending = '';
    this.#lines.cancel();
    if (this.#evaluator.isBusy) this.#evaluator.stop('stopped\n');
  }
}

function withoutCommand(text: string): string {
  return text.replace(/^\s*:\S*\s*/, '');
}
