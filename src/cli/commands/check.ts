// `y check`

import { EXIT } from '../../host/errors.ts';
import type { Command } from '../command.ts';
import { frozenOption, lockMode, timingsOption } from '../common-options.ts';

export const check: Command = {
  usage: 'check <file>',
  description: 'Report errors and warnings, and build nothing',
  options: [
    ['--strict', 'Fail on warnings too'],
    ['--explain', 'Show inferred types, flat lists, hashed dicts and the checks left to run time'],
    ['--format <format>', 'text (the default), or json on standard output'],
    frozenOption,
    timingsOption,
  ],
  examples: ['y check app.y --strict', 'y check app.y --explain'],

  async execute([file], options) {
    const format = options.choice('format', ['text', 'json']);
    const { Project } = await import('../../host/project.ts');
    const { reportDiagnostics, writeOutput } = await import('../../host/terminal.ts');
    const project = Project.fromFile(file, lockMode(options));
    const { enterPhase } = await import('../../host/phases.ts');
    const explain = options.flag('explain');
    const { diagnostics, explanation } = await project.process(async (entry, read) => {
      const { check } = await import('../../compile.ts');
      enterPhase('check');
      return check(entry, read, { explain });
    });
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
