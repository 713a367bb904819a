// `y check`

import { EXIT } from '../../host/errors.ts';
import type { Command } from '../command.ts';
import { frozenOption, lockMode } from '../common-options.ts';

export const check: Command = {
  usage: 'check <file>',
  description: 'Report errors and warnings, and build nothing',
  options: [
    ['--strict', 'Fail on warnings too'],
    ['--explain', 'Show inferred types, flat lists, hashed dicts and the checks left to run time'],
    ['--format <format>', 'text (the default), or json on standard output'],
    frozenOption,
  ],
  examples: ['y check app.y --strict', 'y check app.y --explain'],

  async execute([file], options) {
    const format = options.choice('format', ['text', 'json']);
    const { Project } = await import('../../host/project.ts');
    const { reportDiagnostics, writeOutput } = await import('../../host/terminal.ts');
    const project = Project.fromFile(file, lockMode(options));
    const { check } = await import('../../compile.ts');
    const explain = options.flag('explain');
    const { diagnostics, explanation } = await project.process((entry, read) => check(entry, read, { explain }));
    const ok = !diagnostics.some(({ severity }) => severity === 'error' || options.flag('strict'));

    if (format === 'json') {
      const { publicDiagnostic } = await import('../../api/report.ts');
      writeOutput(`${JSON.stringify({ ok, diagnostics: diagnostics.map(publicDiagnostic), explanation }, null, 2)}\n`);
    } else {
      reportDiagnostics(diagnostics);
      if (explanation) writeOutput(`${explanation.trimEnd()}\n`);
    }
    return ok ? EXIT.success : EXIT.failure;
  },
};
