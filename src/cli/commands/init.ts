// `y init`

import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { CommandError, EXIT } from '../../host/errors.ts';
import type { Command } from '../command.ts';

export const init: Command = {
  usage: 'init [folder]',
  description: 'Start a small project with a test. It overwrites nothing',
  options: [['--template <template>', 'cli (the default), library, web or worker']],
  examples: ['y init hello', 'y init counter --template web'],

  async execute([folder = '.'], options) {
    const name = options.choice('template', ['cli', 'library', 'web', 'worker']);
    const [{ templates }, { extrasOf }, { writeFiles }, { writeOutput }] = await Promise.all([
      import('../../tools/init/templates.ts'),
      import('../../tools/init/template.ts'),
      import('../../host/write-files.ts'),
      import('../../host/terminal.ts'),
    ]);
    const template = templates[name];
    const exists = (file: string): boolean => lstatSync(join(folder, file), { throwIfNoEntry: false }) !== undefined;
    const lines: string[] = [];

    writeFiles(folder, () => {
      const taken = Object.keys(template.sources).find(exists);
      if (taken)
        throw new CommandError(`${join(folder, taken)} already exists`, 'nothing was written; name another folder');
      return Object.entries({ ...template.sources, ...extrasOf(template) }).filter(([file]) => {
        const isNew = !exists(file);
        lines.push(`${isNew ? 'created' : 'kept   '} ${join(folder, file)}`);
        return isNew;
      });
    });
    const steps = template.commands.map(([command]) => `  ${command}`);
    writeOutput(`${[...lines, '', folder === '.' ? 'Next:' : `Next, in ${folder}:`, ...steps].join('\n')}\n`);
    return EXIT.success;
  },
};
