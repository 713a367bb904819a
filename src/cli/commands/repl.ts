// `y repl`

import type { Command } from '../command.ts';

export const repl: Command = {
  usage: 'repl',
  description: 'Evaluate expressions and definitions as you type them',
  options: [],
  examples: ['y repl'],
  runsWasm: true,
  runsManyPrograms: true,
  onMainThread: true,
  ownsTerminal: true,

  async execute() {
    return (await import('../../tools/repl/loop.ts')).runRepl();
  },
};
