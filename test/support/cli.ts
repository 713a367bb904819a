// Runs the built `y` command in a folder of its own. `npm test` builds it first.

import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const root = join(import.meta.dirname, '../..');
export const y = join(root, 'dist/y.js');

/** Shared by all tests, so that Node compiles Binaryen once. */
const compileCache = join(root, 'node_modules/.cache/node');

export interface Ending {
  readonly stdout: string;
  readonly stderr: string;
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

export function ending(child: ChildProcessWithoutNullStreams): Promise<Ending> {
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ ...output, code, signal }));
  });
}

/** A working folder and an empty cache, which last until the test ends. */
export class Sandbox {
  readonly folder: string;
  readonly cache: string;
  readonly env: NodeJS.ProcessEnv;

  constructor(files: Record<string, string | Uint8Array> = {}) {
    const top = realpathSync(mkdtempSync(join(tmpdir(), 'y-cli-')));
    onTestFinished(() => rmSync(top, { recursive: true, force: true }));
    this.folder = join(top, 'work');
    this.cache = join(top, 'cache');
    this.env = { PATH: process.env.PATH, Y_CACHE_DIR: this.cache, NODE_COMPILE_CACHE: compileCache };
    mkdirSync(this.folder);
    this.write(files);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(files: Record<string, string | Uint8Array>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  /** The files of a folder, by name. */
  contents(folder: string): Record<string, Buffer> {
    const names = readdirSync(this.path(folder));
    return Object.fromEntries(names.map((name) => [name, readFileSync(this.path(join(folder, name)))]));
  }

  /** The process is killed if it outlives the test. */
  start(program: string, ...args: string[]): ChildProcessWithoutNullStreams {
    const child = spawn(program, args, { cwd: this.folder, env: this.env });
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  }

  run(program: string, ...args: string[]): Promise<Ending> {
    const child = this.start(program, ...args);
    child.stdin.end();
    return ending(child);
  }

  startY(...args: string[]): ChildProcessWithoutNullStreams {
    return this.start(process.execPath, y, ...args);
  }

  y(...args: string[]): Promise<Ending> {
    return this.run(process.execPath, y, ...args);
  }
}
