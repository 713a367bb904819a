import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // As much of a process's usual 8 MB as is safe. Tests that need more use test/support/deep-stack.ts.
    execArgv: ['--stack-size=7000'],
    // The default leaves one core idle, which on two doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
