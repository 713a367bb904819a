// Reads the command line with cac.

import { type CAC, cac } from 'cac';
import { closestName } from '../diagnostics/suggest.ts';
import { UsageError } from '../host/errors.ts';
import { version } from '../host/version.ts';
import { type Command, type Invocation, nameOf } from './command.ts';

/**
 * cac turns `007` into a number, and takes the expression `-1` for a flag. So operands and values pass through it
 * behind this character, which no argument can hold.
 */
const SHIELD = '\0';

function shield(word: string): string {
  if (word === '-O0') return '--O0';
  const [, flag, value] = /^(--?[A-Za-z][\w-]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (flag === undefined) return SHIELD + word;
  return value === undefined ? flag : `${flag}=${SHIELD}${value}`;
}

function unshield(text: string): string {
  return text.replaceAll(SHIELD, '');
}

function describe(commands: readonly Command[]): CAC {
  const cli = cac('y');
  for (const { usage, description, options, examples } of commands) {
    const command = cli.command(usage, description).action(() => {});
    for (const [flags, help] of options) command.option(flags, help);
    for (const example of examples) command.example(`  $ ${example}`);
  }
  cli.option('-v, --version', 'Display the version');
  return cli.help(([, ...sections]) => [
    { body: cli.matchedCommand?.description ?? `y ${version}, a compiler from the Y language to WebAssembly` },
    ...sections.map(({ title, body }) =>
      title?.startsWith('For more info')
        ? { body: 'Run `y <command> --help` for the options of a command.' }
        : { title, body: body.replace(/ (\(default: true\))?$/gm, '') },
    ),
  ]);
}

/** Gives nothing if it has printed the help or the version. */
export function parseCommandLine(words: readonly string[], commands: readonly Command[]): Invocation | undefined {
  const cli = describe(commands);
  const [first = '--help', ...rest] = words[0] === 'help' ? [...words.slice(1, 2), '--help'] : words;
  const command = commands.find((candidate) => nameOf(candidate) === first);
  if (!command) {
    if (first === '--version' || first === '-v') console.info(version);
    else if (first === '--help' || first === '-h') cli.outputHelp();
    else throw unknownCommand(first, commands);
    return undefined;
  }

  const split = rest.includes('--') ? rest.indexOf('--') : rest.length;
  const passed = rest.slice(split + 1);
  const operands = command.passesArguments ? [] : passed.map((word) => SHIELD + word);
  try {
    cli.parse(['node', 'y', first, ...rest.slice(0, split).map(shield), ...operands]);
  } catch (error) {
    throw wrongUse(error as Error, command);
  }
  if (cli.options.help) return undefined;

  const options: Record<string, (string | boolean)[]> = {};
  for (const option of cli.matchedCommand?.options ?? []) {
    const values: unknown[] = [cli.options[option.name] ?? []].flat();
    if (values.length === 0) continue;
    if (option.required && values.some((value) => typeof value !== 'string' || value === SHIELD)) {
      throw new UsageError(`\`${option.rawName}\` needs a value`);
    }
    options[option.name] = values.map((value) => (typeof value === 'string' ? unshield(value) : value === true));
  }
  return { name: first, operands: cli.args.map(unshield), options: { ...options, '--': passed } };
}

function unknownCommand(word: string, commands: readonly Command[]): UsageError {
  const closest = word.endsWith('.y') ? `run ${word}` : closestName(word, commands.map(nameOf));
  const hint = closest ? `did you mean \`y ${closest}\`?` : '`y --help` lists the commands';
  return new UsageError(`\`${word}\` is not a command of y`, hint);
}

function wrongUse({ message }: Error, command: Command): UsageError {
  const name = nameOf(command);
  const problem = unshield(message)
    .replace(
      /^Unknown option `(.*)`/,
      (_, flag) => `unknown option \`${flag.replace(/(?<=[a-z])[A-Z]/g, '-$&').toLowerCase()}\``,
    )
    .replace(/^Unused args/, 'too many operands')
    .replace(/^missing required args.*/, `an operand is missing from \`y ${command.usage}\``);
  const isForProgram =
    (command.passesArguments || command.usage.endsWith('[...args]')) && /^(unknown option|too many)/.test(problem);
  const help = `\`y ${name} --help\` shows how to use it`;
  return new UsageError(problem, isForProgram ? `a program's own arguments go after \`--\`; ${help}` : help);
}
