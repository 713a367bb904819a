// The watch modes parse a file again only if it has changed.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { analyse } from '../../src/compile.ts';
import { Inputs } from '../../src/host/inputs.ts';
import { Project } from '../../src/host/project.ts';

test('an edit leaves the trees of the other files as they were', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'y-kept-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [main, other] = ['main.y', 'other.y'].map((name) => join(folder, name));
  async function trees() {
    const { checked } = await Project.fromFile(main, 'refuse').noting(new Inputs(main)).process(analyse);
    const files = [...checked.solver.program.graph.files.values()];
    return Object.fromEntries(files.map(({ source, tree }) => [basename(source.id), tree]));
  }

  writeFileSync(main, 'import("./other.y") + 1');
  writeFileSync(other, '10');
  const first = await trees();
  writeFileSync(other, '20');
  const second = await trees();
  expect(second['main.y']).toBe(first['main.y']);
  expect([first['other.y'].value, second['other.y'].value]).toEqual([10, 20]);
});
