// Runs every Y example of README.md and docs/.

import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkOnDeepStack, runOnDeepStack } from './support/deep-stack.ts';
import { examplesIn } from './support/examples.ts';

const root = join(import.meta.dirname, '..');

for (const page of globSync(['README.md', 'docs/**/*.md'], { cwd: root })) {
  for (const { line, text, files, file, output, error } of examplesIn(readFileSync(join(root, page), 'utf8'))) {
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
