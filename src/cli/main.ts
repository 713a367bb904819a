#!/usr/bin/env node
// The `y` command. The main thread reads the command line, and a second one with a deep stack does the work.

import module from 'node:module';
import { isMainThread } from 'node:worker_threads';

module.enableCompileCache?.();

if (isMainThread) await (await import('./launch.ts')).launch(new URL(import.meta.url));
else await (await import('./work.ts')).work();
