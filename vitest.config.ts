import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const installed = (name: string): string => join(import.meta.dirname, 'node_modules/.bin', name);

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    env: { DENO: process.env.DENO ?? installed('deno'), BUN: process.env.BUN ?? installed('bun') },
    execArgv: [
      // As much of a process's usual 8 MB as is safe. Tests that need more use test/support/deep-stack.ts.
      '--stack-size=7000',
      // src/host/wasm-code.ts says why.
      '--no-wasm-code-gc',
    ],
    // The default leaves one core idle, which on two doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
