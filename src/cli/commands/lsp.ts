// `y lsp`

import { once } from 'node:events';
import { startDeepThread } from '../../host/deep-thread.ts';
import type { Command } from '../command.ts';

export const lsp: Command = {
  usage: 'lsp',
  description: 'Serve an editor by the Language Server Protocol',
  options: [['--stdio', 'Speak over standard input and output, as it does anyway']],
  examples: ['y lsp --stdio'],
  onMainThread: true,

  async execute() {
    const file = import.meta.url.endsWith('.ts') ? '../../tools/lsp/server.ts' : './lsp-thread.js';
    const server = startDeepThread(new URL(file, import.meta.url), { stdin: true });
    if (server.stdin) process.stdin.pipe(server.stdin);
    const [exitCode] = await once(server, 'exit').finally(() => process.stdin.destroy());
    return exitCode;
  },
};
