// `y test`

import type { Command } from '../command.ts';
import { frozenOption, lockMode, optimizerOptions, optimizerSettings, timingsOption } from '../common-options.ts';

export const test: Command = {
  usage: 'test [...paths]',
  description: 'Run the methods named test… of each *_test.y file',
  options: [
    ['--filter <text>', 'Run only the tests whose name or file holds this text, in any letter case'],
    ['--watch', 'Run again whenever a test or a file that it imports changes'],
    ...optimizerOptions,
    frozenOption,
    timingsOption,
  ],
  examples: ['y test', 'y test src --filter parse', 'y test --watch'],
  runsWasm: true,
  runsManyPrograms: true,
  onMainThread: (options) => options.flag('watch'),

  async execute(paths, options) {
    const settings = { filter: options.text('filter'), ...optimizerSettings(options) };
    if (options.flag('watch')) {
      const { watch } = await import('../../tools/watch/watch.ts');
      return watch({ kind: 'tests', paths, settings, lockMode: lockMode(options), timings: options.flag('timings') });
    }
    return (await import('../../tools/testing/run.ts')).runTests(paths, settings, lockMode(options));
  },
};
