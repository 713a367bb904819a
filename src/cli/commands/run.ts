// `y run`

import type { Command } from '../command.ts';
import { lockMode, programOptions, programSettings } from '../common-options.ts';

export const run: Command = {
  usage: 'run <file>',
  description: "Call a file's main(), or print its value",
  options: programOptions,
  examples: ['y run hello.y', 'y run count.y -- notes.txt --verbose', 'y run page.y --render html'],
  runsWasm: true,
  passesArguments: true,

  async execute([file], options) {
    const settings = programSettings(options);
    const [{ execute }, { Project }] = await Promise.all([
      import('../../host/execute.ts'),
      import('../../host/project.ts'),
    ]);
    return execute(Project.fromFile(file, lockMode(options)), settings, options.all('--'));
  },
};
