// The Vite plugin, `ylang/vite`: a `.y` file can be imported as a JavaScript module.

import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin, ViteDevServer } from 'vite';
import { deepCaller } from '../../host/deep-thread.ts';
import { messageOf } from '../../host/errors.ts';
import { RESOLVE_FLAG } from '../../host/javascript-imports.ts';
import type { CompiledFile, Request } from './compile-file.ts';
import { writeDeclarations } from './declarations.ts';
import { javaScriptHooks } from './javascript.ts';

export interface Options {
  /** Refuse any URL that is not in y.lock. */
  readonly frozen?: boolean;
  /** Keep only these fields and methods: of every Y file, or of each file named by its path from Vite's root. */
  readonly exports?: readonly string[] | Readonly<Record<string, readonly string[]>>;
  /** Write TypeScript declarations beside each Y file that JavaScript imports. The default is `true`. */
  readonly declarations?: boolean;
}

const threadFile = import.meta.url.endsWith('.ts') ? './compile-file.ts' : './vite-thread.js';
const compileFile = deepCaller<[Request], CompiledFile>(new URL(threadFile, import.meta.url), {
  execArgv: [RESOLVE_FLAG],
});

export default function ylang({ frozen = false, exports, declarations = true }: Options = {}): Plugin {
  let exportsOf = exportsByFile('.', undefined);
  let isDev = false;
  let server: ViteDevServer | undefined;
  /** The inputs of each file that did not compile. Vite learns a module's inputs only if it does. */
  const failures = new Map<string, readonly string[]>();

  function retryFailures(changed: string): void {
    for (const [id, inputs] of failures) {
      if (!server || !inputs.includes(resolve(changed))) continue;
      failures.delete(id);
      server.moduleGraph.onFileChange(id);
      server.ws.send({ type: 'full-reload' });
    }
  }

  return {
    name: 'ylang',
    ...javaScriptHooks,
    configResolved({ root, command }) {
      exportsOf = exportsByFile(root, exports);
      isDev = command === 'serve';
    },
    configureServer(started) {
      server = started;
      server.watcher.on('all', (_event, path) => retryFailures(path));
    },
    async transform(_text, id, options) {
      // With a query such as `?raw`, Vite has already made a module of the file.
      if (!id.endsWith('.y') || id.startsWith('\0')) return undefined;
      const consumer = !options?.ssr ? 'browser' : isDev ? 'dev server' : 'server build';
      const request: Request = { path: id, frozen, consumer, quick: isDev, only: exportsOf(id) };
      const { output, errors, warnings, inputs } = await compileFile(request);
      for (const path of inputs) this.addWatchFile(path);
      for (const warning of warnings) this.warn(warning);
      if (!output) {
        failures.set(id, inputs);
        return this.error({ message: errors.join('\n\n'), id, stack: '' });
      }
      failures.delete(id);
      try {
        if (declarations && !id.includes('/node_modules/')) writeDeclarations(id, output.declarations);
      } catch (error) {
        this.warn(`cannot write the declarations of ${id}: ${messageOf(error)}`);
      }
      return { code: output.glue, map: { mappings: '' }, moduleType: 'js' };
    },
  };
}

function exportsByFile(root: string, exports: Options['exports']): (id: string) => readonly string[] | undefined {
  if (exports === undefined || Array.isArray(exports)) return () => exports;
  const entries = Object.entries(exports).map(([file, names]): [string, string[]] => {
    const path = resolve(root, file);
    if (!Array.isArray(names)) throw new TypeError('ylang: `exports` takes an array of names, or one for each file');
    if (!existsSync(path)) throw new Error(`ylang: \`exports\` names the file ${path}, which does not exist`);
    return [realpathSync.native(path), names];
  });
  const byPath = new Map(entries);
  return (id) => (existsSync(id) ? byPath.get(realpathSync.native(id)) : undefined);
}
