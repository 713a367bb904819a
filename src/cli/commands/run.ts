// `y run`

import type { Command } from '../command.ts';
import { lockMode, programOptions, programSettings } from '../common-options.ts';

export const run: Command = {
  usage: 'run <file> [...args]',
  description: "Call a file's main(), or print its value",
  options: [['--watch', 'Run again whenever the file or one that it imports changes'], ...programOptions],
  examples: ['y run hello.y', 'y run count.y notes.txt -- --verbose', 'y run page.y --render html --watch'],
  runsWasm: true,
  onMainThread: (options) => options.flag('watch'),

  async execute([file, ...args], options) {
    const settings = programSettings(options);
    if (options.flag('watch')) {
      const { watch } = await import('../../tools/watch/watch.ts');
      return watch({
        kind: 'program',
        file,
        options: settings,
        lockMode: lockMode(options),
        timings: options.flag('timings'),
      });
    }
    const [{ execute }, { Project }] = await Promise.all([
      import('../../host/execute.ts'),
      import('../../host/project.ts'),
    ]);
    return execute(Project.fromFile(file, lockMode(options)), settings, args);
  },
};
