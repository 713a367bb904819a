// The target `worker`: a module for workerd, Deno and Bun, whose default export is `{fetch}` if the file is a service.

import { stamped } from './starter.ts';
import { type Target, wasmSpecifier, wasmUrl, webEnvironment } from './target.ts';

/** Fixed, so that builds are reproducible. */
export const COMPATIBILITY_DATE = '2025-09-01';

export const worker: Target = {
  instantiate: ({ name, linker }, imports) =>
    `await ${linker.use('importInstance')}(() => import(${wasmSpecifier(name)}), () => ${wasmUrl(name)}, ${imports})`,
  lacksStringBuiltins: true,
  environment: { ...webEnvironment, targetName: 'workerTargetName', environmentVariable: 'workerEnvironmentVariable' },
  entries: [{ name: 'respond', file: 'internal/service.y', method: 'respond', arity: 1, needs: 'fetch', isSole: true }],
  addition: {
    entry: 'respond',
    name: 'default',
    define({ module, linker }) {
      if (linker.uses('scheduler')) linker.define('respond', () => linker.use('respondInTask'));
      if (module.hostFunctions.includes('requestBytes'))
        linker.define('bodyText', () => linker.use('host.lenientText'));
      return `{ fetch: ${linker.use('serveRequest')} }`;
    },
    type: '{ fetch(request: Request, env?: object, context?: object): Promise<Response> }',
    doc: 'The service.',
    starter: (name) => ['wrangler.jsonc', stamped((stamp) => configuration(name, stamp))],
  },
};

function configuration(name: string, stamp: string): string {
  const settings = { name: workerName(name), main: `${name}.mjs`, compatibility_date: COMPATIBILITY_DATE };
  return `// ${stamp}\n${JSON.stringify(settings, undefined, 2)}\n`;
}

/** It becomes a label of a domain name. */
function workerName(name: string): string {
  const label = name.toLowerCase().replace(/[^a-z0-9]+/g, '-');
  return label.slice(0, 63).replace(/^-|-$/g, '') || 'service';
}
