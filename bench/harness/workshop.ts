// Builds Y programs and the harness's own scripts, in a folder of their own.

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

export interface Build {
  /** The path of each output, without its extension. */
  readonly stem: string;
  readonly module: string;
  readonly wasm: string;
  readonly milliseconds: number;
}

export function benchPath(path: string): string {
  return join(root, 'bench', path);
}

export function node(...args: string[]): string {
  return execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

export class Workshop {
  readonly folder: string;
  readonly #builds = new Map<string, Build>();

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

  /** Runs `y build` on `${source}.y`, unless it has done so with these flags. */
  build(source: string, ...flags: string[]): Build {
    const key = JSON.stringify([source, flags]);
    const known = this.#builds.get(key);
    if (known) return known;
    const folder = join(this.folder, `y-${this.#builds.size}`);
    const start = performance.now();
    node(y, 'build', `${source}.y`, '-o', folder, ...flags);
    const stem = join(folder, basename(source));
    const build = { stem, module: `${stem}.mjs`, wasm: `${stem}.wasm`, milliseconds: performance.now() - start };
    this.#builds.set(key, build);
    return build;
  }

  /** A program of bench/, by its path there without `.y`. */
  y(name: string, ...flags: string[]): Contestant {
    return this.inNode(this.build(benchPath(name), ...flags).module);
  }

  javaScript(name: string): Contestant {
    return this.inNode(benchPath(`${name}.mjs`));
  }

  /** Calls the module's `run`. Its size is that of the Wasm beside it, if there is one. */
  inNode(module: string): Contestant {
    const wasm = module.replace(/\.m?js$/, '.wasm');
    const bytes = statSync(existsSync(wasm) ? wasm : module).size;
    return { command: [process.execPath, this.script('contestant'), module], bytes };
  }
}
