// Builds the contestants, in a folder of their own.

import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';

export const root: string = join(import.meta.dirname, '../..');
export const y: string = join(root, 'dist/y.js');
export const asc: string = join(root, 'node_modules/assemblyscript/bin/asc.js');

export interface Contestant {
  /** The program and its first arguments. The size and the number of calls follow. */
  readonly command: readonly string[];
  /** The size of the Wasm, or of the JavaScript source. */
  readonly bytes?: number;
}

export function benchPath(path: string): string {
  return join(root, 'bench', path);
}

export function node(...args: string[]): string {
  return execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

export class Workshop {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** A file of the harness as JavaScript, since Node's own type stripping would add its memory to every figure. */
  script(name: string): string {
    const outfile = join(this.folder, `${name}.mjs`);
    const entryPoints = [benchPath(`harness/${name}.ts`)];
    if (!existsSync(outfile)) buildSync({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node' });
    return outfile;
  }

  y(name: string, ...flags: string[]): Contestant {
    const folder = join(this.folder, `y${flags.join('')}`);
    node(y, 'build', benchPath(`${name}.y`), '-o', folder, '--export', 'run', ...flags);
    const stem = join(folder, basename(name));
    return this.#inNode(`${stem}.mjs`, `${stem}.wasm`);
  }

  javaScript(name: string): Contestant {
    return this.#inNode(benchPath(`${name}.mjs`), benchPath(`${name}.mjs`));
  }

  assemblyScript(name: string): Contestant | undefined {
    const source = benchPath(`assemblyscript/${name}.ts`);
    if (!existsSync(source)) return undefined;
    const stem = join(this.folder, `as-${name}`);
    node(asc, source, '-O3', '--bindings', 'esm', '-o', `${stem}.wasm`);
    return this.#inNode(`${stem}.js`, `${stem}.wasm`);
  }

  /** Nothing if there is no twin, or no C compiler. */
  c(name: string): Contestant | undefined {
    const source = benchPath(`c/${name}.c`);
    if (!existsSync(source)) return undefined;
    const program = join(this.folder, `c-${name}`);
    try {
      // Fused multiply-adds would round differently, and miss the checksum.
      execFileSync('cc', ['-O2', '-ffp-contract=off', source, benchPath('c/driver.c'), '-lm', '-o', program]);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
    return { command: [program] };
  }

  #inNode(module: string, measured: string): Contestant {
    return { command: [process.execPath, this.script('contestant'), module], bytes: statSync(measured).size };
  }
}
