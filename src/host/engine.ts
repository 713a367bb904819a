// Finds a Node with Wasm GC when this one has none, and runs the command there.

import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from './cache-folder.ts';
import { CommandError, describeSystemError, ENDING_SIGNALS, EXIT } from './errors.ts';
import { canRunWasm } from './node-version.ts';

const WANTED_MAJOR = 24;
const isWindows = process.platform === 'win32';
const executable = isWindows ? 'node.exe' : 'node';
/** Marks the second start without touching the environment, which the program can see. */
const RELAUNCHED = 'y';
const advice = 'install Node 22.3 or later, or set Y_NODE to the path of one';

export async function relaunch(entry: URL, words: readonly string[]): Promise<void> {
  if (process.argv0 === RELAUNCHED) throw new CommandError(`${process.execPath} cannot run Wasm GC`, advice);
  const node = process.env.Y_NODE || packagedNode() || fetchedNode() || nodeOnPath() || fetchNode();
  const child = spawn(node, [fileURLToPath(entry), ...words], { stdio: 'inherit', argv0: RELAUNCHED });

  const forward = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, forward);
  await new Promise<void>((resolve, reject) => {
    child.on('error', (error) =>
      reject(new CommandError(`cannot start ${node}: ${describeSystemError(error)}`, advice)),
    );
    child.on('exit', (code, signal) => {
      for (const each of ENDING_SIGNALS) process.off(each, forward);
      process.exitCode = code ?? EXIT.failure;
      if (signal) process.kill(process.pid, signal);
      resolve();
    });
  });
}

function ifExists(path: string): string | undefined {
  return existsSync(path) ? path : undefined;
}

/** The npm package `node`, which the checkout has as a dev dependency and a user's project may have too. */
function packagedNode(): string | undefined {
  const require = createRequire(import.meta.url);
  try {
    const manifest = require.resolve('node/package.json');
    return canRunWasm(require(manifest).version) ? ifExists(join(dirname(manifest), 'bin', executable)) : undefined;
  } catch {
    return undefined;
  }
}

function nodeOnPath(): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => (folder && ifExists(join(folder, executable))) || [])
    .find(
      (node) => node !== process.execPath && canRunWasm(spawnSync(node, ['-v'], { encoding: 'utf8' }).stdout ?? ''),
    );
}

/** The npm package that holds Node for this system. */
function packageName(): string {
  const prefix = process.platform === 'darwin' && process.arch === 'arm64' ? 'node-bin' : 'node';
  return `${prefix}-${isWindows ? 'win' : process.platform}-${process.arch}`;
}

function fetchedPath(): string {
  return join(cacheFolder(), `${packageName()}-${WANTED_MAJOR}`, executable);
}

function fetchedNode(): string | undefined {
  return ifExists(fetchedPath());
}

function fetchNode(): string {
  const problem = `Node ${process.versions.node} cannot run Wasm GC`;
  if (process.env.Y_NO_DOWNLOAD)
    throw new CommandError(`${problem}, and Y_NO_DOWNLOAD forbids fetching another`, advice);
  process.stderr.write(
    `${problem}: fetching Node ${WANTED_MAJOR} through npm, once (Y_NO_DOWNLOAD=1 turns this off)\n`,
  );
  const path = fetchedPath();
  let scratch: string | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    scratch = mkdtempSync(`${path}-`);
    const flags = ['--prefix=.', '--no-save', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    const npm = spawnSync('npm', ['install', `${packageName()}@${WANTED_MAJOR}`, ...flags], {
      cwd: scratch,
      shell: isWindows,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (npm.status !== 0) throw new Error(npm.error ? 'npm did not start' : npm.stderr.trim() || 'npm was stopped');
    renameSync(join(scratch, 'node_modules', packageName(), 'bin', executable), path);
    return path;
  } catch (error) {
    throw new CommandError(`cannot fetch Node ${WANTED_MAJOR}: ${describeSystemError(error)}`, advice);
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}
