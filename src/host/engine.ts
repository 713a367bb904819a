// Finds a newer Node when this one lacks something, and runs the command there.

import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from './cache-folder.ts';
import { CommandError, describeSystemError, ENDING_SIGNALS, EXIT } from './errors.ts';
import { canRunWasm, EngineCannotWait } from './node-version.ts';

const WANTED_MAJOR = 24;
const isWindows = process.platform === 'win32';
const executable = isWindows ? 'node.exe' : 'node';

/** Something that a Node may lack. */
export interface Need {
  /** The name under which the next Node starts. It marks that start without touching the environment. */
  readonly marker: string;
  isMetBy(node: string): boolean;
  problem(): CommandError;
}

const outputOf = (node: string, ...args: string[]): string => spawnSync(node, args, { encoding: 'utf8' }).stdout ?? '';

export const WASM_GC: Need = {
  marker: 'y',
  isMetBy: (node) => canRunWasm(outputOf(node, '-v')),
  problem: () =>
    new CommandError(
      `Node ${process.versions.node} cannot run Wasm GC`,
      'install Node 22.3 or later, or set Y_NODE to the path of one',
    ),
};

export const WAITING: Need = {
  marker: 'y-waiting',
  isMetBy: (node) => outputOf(node, '-p', 'typeof WebAssembly.Suspending').trim() === 'function',
  problem: () => new EngineCannotWait(),
};

/** One that meets the need and is on this machine already. */
export function installedNode(need: Need): string | undefined {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => (folder ? join(folder, executable) : []));
  const candidates = process.env.Y_NODE ? [process.env.Y_NODE] : [packagedNode(), fetchedPath(), ...onPath];
  return candidates.find((node) => node && node !== process.execPath && existsSync(node) && need.isMetBy(node));
}

export async function relaunch(entry: URL, words: readonly string[], need: Need, found?: string): Promise<void> {
  if (process.argv0 === need.marker) throw need.problem();
  const { hint: advice } = need.problem();
  const node = found || process.env.Y_NODE || installedNode(need) || fetchNode(need);
  const child = spawn(node, [fileURLToPath(entry), ...words], { stdio: 'inherit', argv0: need.marker });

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

/** The npm package `node`, which the checkout has as a dev dependency and a user's project may have too. */
function packagedNode(): string | undefined {
  try {
    return join(dirname(createRequire(import.meta.url).resolve('node/package.json')), 'bin', executable);
  } catch {
    return undefined;
  }
}

/** The npm package that holds Node for this system. */
function packageName(): string {
  const prefix = process.platform === 'darwin' && process.arch === 'arm64' ? 'node-bin' : 'node';
  return `${prefix}-${isWindows ? 'win' : process.platform}-${process.arch}`;
}

function fetchedPath(): string {
  return join(cacheFolder(), `${packageName()}-${WANTED_MAJOR}`, executable);
}

function fetchNode(need: Need): string {
  const { message: problem, hint: advice } = need.problem();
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
