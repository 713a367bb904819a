// `npm run playground [-- --port N]`: builds the site into out/playground, and serves it on this machine.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { preview } from 'vite';
import { buildPlayground } from './build.ts';

const { port } = parseArgs({ options: { port: { type: 'string', default: '4173' } } }).values;
const outDir = join(import.meta.dirname, '../out/playground');

rmSync(outDir, { recursive: true, force: true });
await buildPlayground(outDir);
const server = await preview({
  configFile: false,
  build: { outDir },
  preview: { host: '127.0.0.1', port: Number(port) },
});
console.info(`The playground is at ${server.resolvedUrls?.local[0]}`);
