// `y lsp`

import { once } from 'node:events';
import { startDeepThread } from '../../host/deep-thread.ts';
import { UsageError } from '../../host/errors.ts';
import type { Command } from '../command.ts';

export const lsp: Command = {
  usage: 'lsp',
  description: 'Serve an editor by the Language Server Protocol',
  options: [
    ['--stdio', 'Speak over standard input and output, as it does anyway'],
    ['--clientProcessId <id>', "End when the editor's process, which has this id, is gone"],
  ],
  examples: ['y lsp --stdio'],
  onMainThread: true,
  ownsTerminal: true,

  async execute(_, options) {
    const editor = options.text('clientProcessId');
    if (editor !== undefined && !/^[1-9]\d*$/.test(editor))
      throw new UsageError('--clientProcessId needs the id of a process');
    // The protocol's library looks for the option itself.
    const argv = editor === undefined ? [] : ['--clientProcessId', editor];
    const file = import.meta.url.endsWith('.ts') ? '../../tools/lsp/server.ts' : './lsp-thread.js';
    const server = startDeepThread(new URL(file, import.meta.url), { stdin: true, argv });
    if (server.stdin) process.stdin.pipe(server.stdin);
    const [exitCode] = await once(server, 'exit').finally(() => process.stdin.destroy());
    return exitCode;
  },
};
