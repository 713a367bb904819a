// What a command of `y` is, and how it reads its options.

import { UsageError } from '../host/errors.ts';

/** Flags as cac writes them, and the help text. */
export type OptionSpec = readonly [flags: string, description: string];

export interface Command {
  /** The name and operands as cac writes them: `run <file>`. */
  readonly usage: string;
  readonly description: string;
  readonly options: readonly OptionSpec[];
  readonly examples: readonly string[];
  /** It needs a Node with Wasm GC. */
  readonly runsWasm?: boolean;
  /** It runs one program after another in one process. */
  readonly runsManyPrograms?: boolean;
  /** What follows `--` is operands, unless this hands it to a program as the option `--`. */
  readonly passesArguments?: boolean;
  /** It holds a dialogue, which the status line of a long build must not disturb. */
  readonly ownsTerminal?: boolean;
  /** It needs `process.stdin` or signals, so it stays off the deep stack. deep-thread.ts can give it one. */
  readonly onMainThread?: boolean | ((options: Options) => boolean);
  /**
   * Gives the exit code. The process ends once nothing is left to wait for.
   * Every start of `y` loads every command's file, so load anything sizeable in here, with `import()`.
   */
  execute(operands: readonly string[], options: Options): Promise<number>;
}

/** Plain data, which can be sent to another thread. */
export interface Invocation {
  readonly name: string;
  readonly operands: readonly string[];
  /** Every value given for an option, by the camel-case name without `no-`. */
  readonly options: Readonly<Record<string, readonly (string | boolean)[]>>;
}

export function nameOf(command: Command): string {
  return command.usage.split(' ')[0];
}

export class Options {
  readonly #values: Invocation['options'];

  constructor(values: Invocation['options']) {
    this.#values = values;
  }

  /** The flag `--no-name` is read as `name`, which is true unless it is given. */
  flag(name: string): boolean {
    return this.#values[name]?.at(-1) === true;
  }

  /** The last value given. */
  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: string): string[] {
    return (this.#values[name] ?? []).map(String);
  }

  /** The values of an option that may be repeated, or hold several with commas between. */
  list(name: string): string[] | undefined {
    if (!this.#values[name]) return undefined;
    const items = this.all(name).flatMap((value) => value.split(',').flatMap((item) => item.trim() || []));
    if (items.length === 0) throw new UsageError(`--${name} needs a value`);
    return items;
  }

  /** The first of `allowed` is the default. */
  choice<Choice extends string>(name: string, allowed: readonly Choice[]): Choice {
    return oneOf(name, this.text(name) ?? allowed[0], allowed);
  }

  choices<Choice extends string>(name: string, allowed: readonly Choice[]): Choice[] {
    return (this.list(name) ?? []).map((value) => oneOf(name, value, allowed));
  }
}

function oneOf<Choice extends string>(name: string, value: string, allowed: readonly Choice[]): Choice {
  const choice = allowed.find((candidate) => candidate === value);
  if (choice === undefined)
    throw new UsageError(`--${name} cannot be \`${value}\``, `use one of: ${allowed.join(', ')}`);
  return choice;
}
