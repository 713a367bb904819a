// Runs a program or tests again whenever their files change. Each run is a process, so a change also ends one that hangs.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { deepCaller } from '../../host/deep-thread.ts';
import { ENDING_SIGNALS } from '../../host/errors.ts';
import { findFiles } from '../../host/find-files.ts';
import { readEntry } from '../../host/local-files.ts';
import { stampOf } from '../../host/stamp.ts';
import { writeError, writeOutput } from '../../host/terminal.ts';
import type { Prepared, Watched } from './build-thread.ts';

const POLL_MILLISECONDS = 50;
const WAITING = 'Watching for changes. Ctrl-C stops.\n';

const prepare = deepCaller<[Watched], Prepared>(new URL('./watch-thread.js', import.meta.url));

export async function watch(watched: Watched): Promise<never> {
  // A wrong path ends the command now. Later on it may come back.
  if (watched.kind === 'tests') findFiles(watched.paths, '_test.y');
  else readEntry(watched.file);
  // A program's output stays its own, so that it can be piped.
  const say = watched.kind === 'tests' ? writeOutput : writeError;
  let run: ChildProcess | undefined;
  for (const signal of ENDING_SIGNALS) {
    process.once(signal, () => {
      run?.kill();
      process.kill(process.pid, signal);
    });
  }

  for (let before: string | undefined; ; ) {
    const { files, folders, failure } = await prepare(watched);
    const state = JSON.stringify([...files]);
    // A folder also changes when a test writes a file into it, which is no reason to run again.
    if (state !== before) {
      if (run?.kill()) await once(run, 'exit');
      if (before) say('\n');
      if (failure) {
        writeError(failure);
        say(WAITING);
      } else {
        run = runOnce(watched).on('exit', (code) => code !== null && say(WAITING));
      }
    }
    before = state;
    const stamps = [...files, ...folders];
    while (stamps.every(([path, stamp]) => stampOf(path) === stamp)) await sleep(POLL_MILLISECONDS);
  }
}

/** Starts this very command line, without the options that the watcher has seen to. */
function runOnce({ kind }: Watched): ChildProcess {
  const words = process.argv.slice(1);
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const kept = words.filter((word, index) => index > end || !/^--(watch|timings)(=|$)/.test(word));
  return spawn(process.execPath, kept, { stdio: [kind === 'program' ? 'inherit' : 'ignore', 'inherit', 'inherit'] });
}
