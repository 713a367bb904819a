// `y test`

import type { Command } from '../command.ts';
import { frozenOption, lockMode, optimizerOptions, optimizerSettings } from '../common-options.ts';

export const test: Command = {
  usage: 'test [...paths]',
  description: 'Run the methods named test… of each *_test.y file',
  options: [
    ['--filter <text>', 'Run only the tests whose name or file holds this text, in any letter case'],
    ['--watch', 'Run again whenever a test or a file that it imports changes'],
    ...optimizerOptions,
    frozenOption,
  ],
  examples: ['y test', 'y test src --filter parse', 'y test --watch'],
  runsWasm: true,
  runsManyPrograms: true,
  onMainThread: (options) => options.flag('watch'),

  async execute(paths, options) {
    if (options.flag('watch')) {
      const [entry, ...words] = process.argv.slice(1);
      const once = [entry, ...words.filter((word) => !/^--watch(=|$)/.test(word))];
      return (await import('../../tools/testing/watch.ts')).watchTests(paths, once);
    }
    const settings = { filter: options.text('filter'), lockMode: lockMode(options), ...optimizerSettings(options) };
    return (await import('../../tools/testing/run.ts')).runTests(paths, settings);
  },
};
