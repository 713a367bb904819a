// Writes a Y file's declarations where TypeScript looks for them.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeFiles } from '../../host/write-files.ts';

const HEADER = '// Written by the Vite plugin of ylang, which replaces it while it starts with this line.\n\n';

/** With this setting TypeScript reads `cart.d.y.ts`. Without it that file is an error, and it reads `cart.y.d.ts`. */
function allowsArbitraryExtensions(folder: string): boolean {
  const configurations = readdirSync(folder).filter((name) => /^tsconfig.*\.json$/.test(name));
  if (configurations.length === 0) return dirname(folder) !== folder && allowsArbitraryExtensions(dirname(folder));
  const setting = /^[^/\n]*"allowArbitraryExtensions"\s*:\s*true/m;
  return configurations.some((name) => setting.test(readFileSync(join(folder, name), 'utf8')));
}

/** Declarations that someone else wrote are left as they are. */
export function writeDeclarations(path: string, declarations: string): void {
  const forms = [`${path}.d.ts`, path.replace(/\.y$/, '.d.y.ts')];
  const [wanted, other] = allowsArbitraryExtensions(dirname(path)) ? forms.reverse() : forms;
  const texts = [wanted, other].map((file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined));
  if (texts.some((text) => text !== undefined && !text.startsWith(HEADER.trimEnd()))) return;
  const text = HEADER + declarations;
  if (texts[0]?.replaceAll('\r\n', '\n') !== text) writeFiles(dirname(path), () => [[basename(wanted), text]]);
  rmSync(other, { force: true });
}
