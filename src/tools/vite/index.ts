// The Vite plugin, `ylang/vite`: a `.y` file can be imported as a JavaScript module.

import type { Plugin } from 'vite';
import { deepCaller } from '../../host/deep-thread.ts';
import type { CompiledFile, Request } from './compile-file.ts';

export interface Options {
  /** Refuse any URL that is not in y.lock. */
  readonly frozen?: boolean;
}

const threadFile = import.meta.url.endsWith('.ts') ? './compile-file.ts' : './vite-thread.js';
const compileFile = deepCaller<[Request], CompiledFile>(new URL(threadFile, import.meta.url));

export default function ylang({ frozen = false }: Options = {}): Plugin {
  return {
    name: 'ylang',
    async transform(_text, id, options) {
      // With a query such as `?raw`, Vite has already made a module of the file.
      if (!id.endsWith('.y') || id.startsWith('\0')) return undefined;
      const { glue, errors, warnings, inputs } = await compileFile({
        path: id,
        frozen,
        server: options?.ssr === true,
      });
      for (const path of inputs) this.addWatchFile(path);
      for (const warning of warnings) this.warn(warning.rendered);
      if (glue !== undefined) return { code: glue, map: { mappings: '' }, moduleType: 'js' };
      return this.error({ message: errors.map(({ rendered }) => rendered).join('\n\n'), id, stack: '' });
    },
  };
}
