// `y eval`

import type { Command } from '../command.ts';
import { lockMode, programOptions, programSettings } from '../common-options.ts';

export const evaluate: Command = {
  usage: 'eval <expression>',
  description: 'Print the value of an expression',
  options: programOptions,
  examples: ["y eval '[1, 2, 3].map(square)'", `y eval 'import("./fib.y").fib(30)'`],
  runsWasm: true,
  passesArguments: true,

  async execute([expression], options) {
    const settings = programSettings(options);
    const [{ execute }, { Project }] = await Promise.all([
      import('../../host/execute.ts'),
      import('../../host/project.ts'),
    ]);
    return execute(Project.fromText('<eval>', expression, lockMode(options, 'allow')), settings, options.all('--'));
  },
};
