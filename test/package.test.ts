// What package.json promises about Node and Vite.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, Sandbox } from './support/cli.ts';

const read = (name: string) => JSON.parse(readFileSync(join(root, name), 'utf8'));
const manifest = read('package.json');

/** For a range of the form `>=20.19`. Any other gives NaN, which fails the test until someone has read it. */
function lowest(range = '>=0'): number {
  const [, major, minor = 0, patch = 0] = /^>= ?(\d+)(?:\.(\d+))?(?:\.(\d+))?$/.exec(range) ?? [];
  return Number(major) * 1e6 + Number(minor) * 1e3 + Number(patch);
}

test('every dependency runs on the oldest Node that `engines` allows', () => {
  const shipped = Object.entries(read('package-lock.json').packages).filter(
    ([, { dev, devOptional }]) => !dev && !devOptional,
  );
  expect(shipped.length).toBeGreaterThan(Object.keys(manifest.dependencies).length);
  for (const [path, { engines }] of shipped) {
    expect(lowest(engines?.node), path).toBeLessThanOrEqual(lowest(manifest.engines.node));
  }
});

test('installing the package does not install Vite', () => {
  expect(manifest.dependencies).not.toHaveProperty('vite');
  expect(manifest.peerDependenciesMeta.vite).toEqual({ optional: true });
});

test('on a Node that cannot run TypeScript, the scripts say how to get one', async () => {
  const script = join(root, 'scripts/check-node.js');
  const sandbox = new Sandbox();
  expect(await sandbox.run(process.execPath, script)).toMatchObject({ code: 0, stderr: '' });
  expect(await sandbox.run(process.execPath, '--no-experimental-strip-types', script)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('npm rebuild --ignore-scripts=false'),
  });
});
