// `y lock`

import { hasErrors } from '../../diagnostics/diagnostic.ts';
import { EXIT } from '../../host/errors.ts';
import type { Command } from '../command.ts';

export const lock: Command = {
  usage: 'lock <file>',
  description: 'Record in y.lock the hash of each URL that a file imports',
  options: [['--update', 'Fetch each of them again, and accept what has changed']],
  examples: ['y lock app.y', 'y lock app.y --update'],

  async execute([file], options) {
    const { Project } = await import('../../host/project.ts');
    const { reportDiagnostics, writeOutput } = await import('../../host/terminal.ts');
    const project = Project.fromFile(file, options.flag('update') ? 'update' : 'add');
    const { diagnostics } = await project.process((await import('../../compile.ts')).check);
    reportDiagnostics(diagnostics);
    if (hasErrors(diagnostics)) return EXIT.failure;
    const changes = await project.lockChanges();
    writeOutput(`${changes.join('\n') || 'y.lock needs no change'}\n`);
    return EXIT.success;
  },
};
