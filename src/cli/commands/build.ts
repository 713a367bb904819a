// `y build`

import { chooseTarget, NO_INLINE_WORKER, type TargetName, targets } from '../../bindings/targets.ts';
import { UsageError } from '../../host/errors.ts';
import type { Command } from '../command.ts';
import { frozenOption, lockMode, optimizerOptions, optimizerSettings } from '../common-options.ts';

const targetNames = Object.keys(targets) as TargetName[];

export const build: Command = {
  usage: 'build <file>',
  description: 'Write NAME.wasm, and NAME.mjs and NAME.d.mts to import it with',
  options: [
    ['-o, --out <folder>', 'Where to write (default: out)'],
    ['--target <target>', `Where the module will run: ${targetNames.join(', ')} (default: ${targetNames[0]})`],
    ['--inline', 'Put the Wasm inside NAME.mjs, so that any bundler can take it'],
    ['--export <names>', 'Keep only these fields and methods, such as run,size'],
    ['--emit <forms>', 'Also write NAME.ir or NAME.wat: ir, wat or ir,wat'],
    ['--debug', 'Add method names and a source map'],
    ...optimizerOptions,
    frozenOption,
  ],
  examples: ['y build fib.y -o lib --export run', 'y build fib.y --emit wat'],

  async execute([file], options) {
    const target = chooseTarget(options.choice('target', targetNames), options.flag('inline'));
    if (!target) throw new UsageError(NO_INLINE_WORKER);
    const request = {
      folder: options.text('out') ?? 'out',
      target,
      only: options.list('export'),
      emit: options.choices('emit', ['ir', 'wat']),
      debug: options.flag('debug'),
      ...optimizerSettings(options),
    };
    const [{ buildToFolder }, { Project }] = await Promise.all([
      import('../../host/build-library.ts'),
      import('../../host/project.ts'),
    ]);
    return buildToFolder(Project.fromFile(file, lockMode(options)), request);
  },
};
