// Builds the twins in other languages. A peer stays out if a program has no twin for it, or its compiler is missing.

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { asc, benchPath, type Contestant, node, type Workshop } from './workshop.ts';

const DART = process.env.DART ?? 'dart';

export function assemblyScript(workshop: Workshop, name: string): Contestant | undefined {
  const source = benchPath(`assemblyscript/${name}.ts`);
  if (!existsSync(source)) return undefined;
  const stem = join(workshop.folder, `as-${name}`);
  node(asc, source, '-O3', '--bindings', 'esm', '-o', `${stem}.wasm`);
  return workshop.inNode(`${stem}.js`);
}

export function c(workshop: Workshop, name: string): Contestant | undefined {
  const source = benchPath(`c/${name}.c`);
  if (!existsSync(source) || !versionOf('cc')) return undefined;
  const program = join(workshop.folder, `c-${name}`);
  // Fused multiply-adds would round differently, and miss the checksum.
  execFileSync('cc', ['-O2', '-ffp-contract=off', source, benchPath('c/driver.c'), '-lm', '-o', program]);
  return { command: [program] };
}

export function dart(workshop: Workshop, name: string): Contestant | undefined {
  const source = benchPath(`dart/${name.replaceAll('-', '_')}.dart`);
  if (!existsSync(source) || !versionOf(DART)) return undefined;
  const folder = join(workshop.folder, `dart-${name}`);
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'main.dart'),
    `import 'dart:js_interop';
import '${pathToFileURL(source).href.replace(/['$]/g, '\\$&')}';
@JS()
external set runTwin(JSFunction function);
void main() => runTwin = ((int size) => run(size).toDouble()).toJS;
`,
  );
  const words = ['--suppress-analytics', 'compile', 'wasm', '-O4', 'main.dart', '-o', 'main.wasm'];
  execFileSync(DART, words, { cwd: folder, stdio: 'pipe' });
  writeFileSync(
    join(folder, 'main.js'),
    `import { readFileSync } from 'node:fs';
import { compile } from './main.mjs';
const app = await compile(readFileSync(new URL('main.wasm', import.meta.url)));
(await app.instantiate({})).invokeMain();
export const run = globalThis.runTwin;
`,
  );
  return workshop.inNode(join(folder, 'main.js'));
}

/** The first line of `--version`, or nothing if the program is not there. */
function versionOf(program: string): string | undefined {
  const { status, stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' });
  return status === 0 ? stdout.split('\n')[0] : undefined;
}

export function peerVersions(): string[] {
  const dartVersion = versionOf(DART)?.replace(/^.*?([\d.]+).*/, 'Dart $1');
  return [`AssemblyScript ${node(asc, '--version').replace(/[^\d.]/g, '')}`, dartVersion, versionOf('cc')].flatMap(
    (version) => version ?? [],
  );
}
