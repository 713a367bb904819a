// `y build`

import { chooseTarget, NO_INLINE_WORKER, type TargetName, targets } from '../../bindings/targets.ts';
import { UsageError } from '../../host/errors.ts';
import type { Command, Options } from '../command.ts';
import { frozenOption, lockMode, optimizerOptions, optimizerSettings, timingsOption } from '../common-options.ts';

const targetNames = Object.keys(targets) as TargetName[];

export const build: Command = {
  usage: 'build <file>',
  description: 'Write NAME.wasm, and NAME.mjs and NAME.d.mts to import it with',
  options: [
    ['-o, --out <folder>', 'Where to write (default: out)'],
    ['--target <target>', `Where the module will run: ${targetNames.join(', ')} (default: ${targetNames[0]})`],
    ['--command', 'Write only an executable NAME.mjs, which runs as `y run` would'],
    ['--inline', 'Put the Wasm inside NAME.mjs, so that any bundler can take it'],
    ['--export <names>', 'Keep only these fields and methods, such as run,size'],
    ['--emit <forms>', 'Also write NAME.ir or NAME.wat: ir, wat or ir,wat'],
    ['--debug', 'Add method names and a source map'],
    ...optimizerOptions,
    frozenOption,
    timingsOption,
  ],
  examples: ['y build fib.y -o lib --export run', 'y build tool.y --command', 'y build fib.y --emit wat'],

  async execute([file], options) {
    const target = chooseTarget(options.choice('target', targetNames), options.flag('inline'));
    if (!target) throw new UsageError(NO_INLINE_WORKER);
    if (options.flag('command')) refuseLibraryOptions(options);
    const request = {
      folder: options.text('out') ?? 'out',
      emit: options.choices('emit', ['ir', 'wat']),
      ...optimizerSettings(options),
    };
    const library = { ...request, target, only: options.list('export'), debug: options.flag('debug') };
    const project = (await import('../../host/project.ts')).Project.fromFile(file, lockMode(options));
    return options.flag('command')
      ? (await import('../../host/build-command.ts')).buildCommand(project, request)
      : (await import('../../host/build-library.ts')).buildToFolder(project, library);
  },
};

function refuseLibraryOptions(options: Options): void {
  const target = options.choice('target', targetNames);
  const given = target === 'node' ? ['export', 'debug'].find((name) => options.text(name)) : `target ${target}`;
  if (given) throw new UsageError(`--command cannot go with --${given}`, 'a command runs in Node, and exports nothing');
}
