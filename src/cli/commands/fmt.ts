// `y fmt`

import { UsageError } from '../../host/errors.ts';
import type { Command } from '../command.ts';

export const fmt: Command = {
  usage: 'fmt [...paths]',
  description: 'Format .y files in place, or standard input with -',
  options: [['--check', 'Change nothing: list the files that are not formatted, and fail if there are any']],
  examples: ['y fmt', 'y fmt src --check', 'y fmt - < draft.y'],

  async execute(paths, options) {
    const { formatFiles, formatInput } = await import('../../tools/fmt/format-files.ts');
    if (!paths.includes('-')) return formatFiles(paths, options.flag('check'));
    if (paths.length > 1) throw new UsageError('`-` stands for standard input, and cannot go with other paths');
    return formatInput(options.flag('check'));
  },
};
