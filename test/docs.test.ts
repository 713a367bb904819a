// Runs every Y example of the manual, and follows its links.

import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { LIBRARY_MODULES } from '../src/resolve/module-names.ts';
import { checkOnDeepStack, runOnDeepStack } from './support/deep-stack.ts';
import { examplesIn } from './support/examples.ts';

const root = join(import.meta.dirname, '..');

const pages = globSync(['*.md', 'docs/**/*.md', 'std/README.md'], { cwd: root });
const read = (page: string): string => readFileSync(join(root, page), 'utf8');

for (const page of pages) {
  for (const { line, text, files, file, output, error } of examplesIn(read(page))) {
    test(`${page}:${line}`, async () => {
      const isOnlyImported = file !== undefined && output === undefined && error === undefined;
      const result = await (isOnlyImported ? checkOnDeepStack : runOnDeepStack)(text, { files });
      const stderr = file ? result.stderr.replaceAll('main.y', file) : result.stderr;
      if (error) for (const wanted of error) expect(stderr).toContain(wanted);
      else expect(result.exitCode, stderr).toBe(0);
      if (output !== undefined) expect('stdout' in result && String(result.stdout).trimEnd()).toBe(output.trimEnd());
    });
  }
}

function anchorsOf(page: string): string[] {
  return Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  const prose = read(page).replace(/(`+)[\s\S]*?\1/g, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the library's index lists every module", () => {
  const listed = [...read('docs/library.md').matchAll(/^\| \[.*?\| (.*?) \|/gm)].flatMap(([, cell]) =>
    cell.match(/\w+/g),
  );
  expect(listed.sort()).toEqual([...LIBRARY_MODULES].sort());
});
