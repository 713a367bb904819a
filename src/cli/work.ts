// The thread with the deep stack: runs one command.

import { manageHeap } from '../host/compiler-heap.ts';
import { printTimings } from '../host/phases.ts';
import { workSupervised } from '../host/supervised.ts';
import { type Invocation, nameOf, Options } from './command.ts';
import { commands } from './commands/index.ts';

export function work(): Promise<void> {
  manageHeap();
  return workSupervised((invocation: Invocation) => {
    const [command] = commands.filter((candidate) => nameOf(candidate) === invocation.name);
    const options = new Options(invocation.options);
    if (options.flag('timings')) printTimings();
    return command.execute(invocation.operands, options);
  });
}
