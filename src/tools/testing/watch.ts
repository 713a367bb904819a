// Runs the tests again whenever their files change. Each run is a process, so a change also ends one that hangs.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CommandError, ENDING_SIGNALS } from '../../host/errors.ts';
import { findFiles } from '../../host/find-files.ts';
import { readEntry, readImport } from '../../host/local-files.ts';
import { stampOf } from '../../host/stamp.ts';
import { writeOutput } from '../../host/terminal.ts';
import { loadModules } from '../../resolve/modules.ts';
import type { SourceReader } from '../../resolve/reader.ts';

const POLL_MILLISECONDS = 200;

/** The state of each path, as `stampOf` gives it. */
type Stamps = Map<string, string>;

/** `command` is what Node needs to run the tests once. */
export async function watchTests(paths: readonly string[], command: readonly string[]): Promise<never> {
  // A wrong path ends the command now. Later on it may come back.
  findFiles(paths, '_test.y');
  let run: ChildProcess | undefined;
  for (const signal of ENDING_SIGNALS) {
    process.once(signal, () => {
      run?.kill();
      process.kill(process.pid, signal);
    });
  }

  for (let before: Stamps | undefined; ; ) {
    const { files, folders } = await survey(paths);
    // A folder also changes when a test writes a file into it, which is no reason to run again.
    if (!before || JSON.stringify([...files]) !== JSON.stringify([...before])) {
      if (run?.kill()) await once(run, 'exit');
      if (before) writeOutput('\n');
      run = spawn(process.execPath, command, { stdio: ['ignore', 'inherit', 'inherit'] });
      run.on('exit', (code) => code !== null && writeOutput('Watching for changes. Ctrl-C stops.\n'));
    }
    before = files;
    const watched = [...files, ...folders];
    while (watched.every(([path, stamp]) => stampOf(path) === stamp)) await sleep(POLL_MILLISECONDS);
  }
}

/** The test files and all that they import from the disk, and the folders in which new ones can turn up. */
async function survey(paths: readonly string[]): Promise<{ files: Stamps; folders: Stamps }> {
  const stamped = (path: string): [string, string] => [path, stampOf(path)];
  const files: Stamps = new Map();
  const note = (path: string): unknown => files.has(path) || files.set(...stamped(path));
  const read: SourceReader = (specifier, importer) => {
    if (!specifier.startsWith('.')) return { problem: { message: 'only local files change' } };
    note(resolve(dirname(importer.id), specifier));
    return readImport(specifier, importer);
  };
  try {
    const found = findFiles(paths, '_test.y');
    const folders = new Map(found.folders.map(stamped));
    for (const file of found.files) note(resolve(file));
    for (const file of found.files) {
      const entry = readEntry(file);
      const graph = 'source' in entry ? await loadModules(entry.source, read, []) : undefined;
      for (const target of graph?.targets.values() ?? []) {
        if (target.kind === 'javascript' && target.specifier.startsWith('.')) note(target.id.slice('js:'.length));
      }
    }
    return { files, folders };
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    return { files, folders: new Map(['.', ...paths].map(stamped)) };
  }
}
