// Bundles the playground into a folder that any static server can serve.

import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

export async function buildPlayground(outdir: string): Promise<void> {
  const absWorkingDir = import.meta.dirname;
  const shared = { absWorkingDir, outdir, bundle: true, minify: true, target: 'es2023' };
  await Promise.all([
    build({
      ...shared,
      entryPoints: ['page.ts', 'compile-worker.ts', 'run-worker.ts'],
      format: 'esm',
      // Binaryen becomes a file of its own, which only the WAT tab loads.
      splitting: true,
      // Binaryen names these for use under Node.
      external: ['node:*'],
    }),
    // A frame with no origin could load a module only with the server's leave.
    build({ ...shared, entryPoints: ['widget-frame.ts'], format: 'iife' }),
  ]);
  for (const name of ['index.html', 'style.css']) copyFileSync(join(absWorkingDir, name), join(outdir, name));
}
