// Options that several commands take.

import type { LockMode } from '../host/remote/modules.ts';
import type { CompileOptions } from '../model/compiled-module.ts';
import type { OptionSpec, Options } from './command.ts';

export const frozenOption: OptionSpec = ['--frozen', 'Refuse any URL that is not in y.lock'];

export const timingsOption: OptionSpec = ['--timings', 'Print how long each phase of the build took'];

export const optimizerOptions: readonly OptionSpec[] = [
  ['-O0', 'Do not optimise'],
  ['--no-flat-lists', 'Keep list-shaped records as linked cells'],
];

export const programOptions: readonly OptionSpec[] = [
  ['--render <format>', 'Print the value as text (the default) or html'],
  ...optimizerOptions,
  frozenOption,
  timingsOption,
];

export function lockMode(options: Options, otherwise: LockMode = 'add'): LockMode {
  return options.flag('frozen') ? 'refuse' : otherwise;
}

export function optimizerSettings(options: Options): Pick<CompileOptions, 'optimize' | 'flatLists'> {
  return { optimize: !options.flag('O0'), flatLists: options.flag('flatLists') };
}

export function programSettings(options: Options): CompileOptions {
  return {
    goal: { kind: 'program', render: options.choice('render', ['text', 'html']) },
    ...optimizerSettings(options),
  };
}
