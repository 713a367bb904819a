// `y serve`

import { UsageError } from '../../host/errors.ts';
import type { Command } from '../command.ts';
import { frozenOption, lockMode, optimizerOptions, optimizerSettings } from '../common-options.ts';

const DEFAULT_PORT = '8000';

export const serve: Command = {
  usage: 'serve <file>',
  description: 'Serve a service, or a page that shows any other value, and reload on each change',
  options: [
    ['--port <number>', `The port on 127.0.0.1, or 0 for any free one (default: ${DEFAULT_PORT})`],
    ['--env <name=value>', "Put a string in a service's request.env, over what .dev.vars has; repeat it for more"],
    ...optimizerOptions,
    frozenOption,
  ],
  examples: ['y serve counter.y', 'y serve service.y --port 3000 --env GREETING=Hello'],
  runsWasm: true,
  runsManyPrograms: true,
  onMainThread: true,

  async execute([path], options) {
    const port = options.text('port') ?? DEFAULT_PORT;
    if (!/^\d+$/.test(port) || Number(port) > 65535)
      throw new UsageError(`--port cannot be \`${port}\``, 'use a whole number from 0 to 65535');
    const variables = Object.fromEntries(options.all('env').map(nameAndValue));
    const request = { path, lockMode: lockMode(options), ...optimizerSettings(options) };
    return (await import('../../tools/serve/server.ts')).startServer(request, Number(port), variables);
  },
};

function nameAndValue(text: string): [string, string] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new UsageError(`--env cannot be \`${text}\``, 'write it as --env NAME=VALUE');
  return [text.slice(0, equals), text.slice(equals + 1)];
}
