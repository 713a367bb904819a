// Bundles the command, the library interface and the Vite plugin into dist/.

import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { isolatedDeclarationSync } from 'rolldown/experimental';
import { root } from './embed/files.ts';

const dist = join(root, 'dist');
const read = (path: string): string => readFileSync(join(root, path), 'utf8');
const { version, dependencies } = JSON.parse(read('package.json'));

/** Stands for the hash of the bundle until that is known. */
const FINGERPRINT = 'fingerprint-of-this-build';

const settings = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  write: false,
} as const;

// `y build --command` copies this one, so it shares no file with the rest.
const launcher = await build({ ...settings, entryPoints: ['src/host/command-launcher.ts'] });

const tools = await build({
  ...settings,
  entryPoints: {
    y: 'src/cli/main.ts',
    index: 'src/api/index.ts',
    vite: 'src/tools/vite/index.ts',
    'lsp-thread': 'src/tools/lsp/server.ts',
    'optimiser-thread': 'src/host/optimiser-thread.ts',
    'repl-thread': 'src/tools/repl/thread.ts',
    'serve-build-thread': 'src/tools/serve/build-thread.ts',
    'serve-service-thread': 'src/tools/serve/service-thread.ts',
    'watch-thread': 'src/tools/watch/build-thread.ts',
    'vite-thread': 'src/tools/vite/compile-file.ts',
  },
  splitting: true,
  define: { Y_VERSION: JSON.stringify(version), Y_FINGERPRINT: JSON.stringify(FINGERPRINT) },
});
const outputFiles = [...tools.outputFiles, ...launcher.outputFiles];

const hash = createHash('sha256').update(JSON.stringify(dependencies));
for (const { contents } of outputFiles) hash.update(contents);
const fingerprint = hash.digest('hex');
const files = new Map(outputFiles.map(({ path, text }) => [basename(path), text.replace(FINGERPRINT, fingerprint)]));

function declarationsOf(path: string): string {
  const { code, errors } = isolatedDeclarationSync(path, read(path));
  if (errors.length > 0) throw new Error(`${path}: ${errors[0].message}`);
  return code.replaceAll('./types.ts', './types.js');
}
files.set('index.d.ts', declarationsOf('src/api/index.ts'));
files.set('types.d.ts', declarationsOf('src/api/types.ts'));
files.set('vite.d.ts', declarationsOf('src/tools/vite/index.ts'));

// File by file, so that a `y` that is running from dist/ never meets half of one.
mkdirSync(dist, { recursive: true });
for (const [name, text] of files) {
  const draft = join(dist, `.${name}.${process.pid}`);
  writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(draft, join(dist, name));
}
for (const name of readdirSync(dist)) {
  if (!files.has(name) && !name.startsWith('.')) rmSync(join(dist, name), { recursive: true, force: true });
}
