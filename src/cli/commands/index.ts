// The commands of `y`, in the order of its help.

import type { Command } from '../command.ts';
import { build } from './build.ts';
import { check } from './check.ts';
import { evaluate } from './eval.ts';
import { fmt } from './fmt.ts';
import { init } from './init.ts';
import { lock } from './lock.ts';
import { lsp } from './lsp.ts';
import { repl } from './repl.ts';
import { run } from './run.ts';
import { serve } from './serve.ts';
import { test } from './test.ts';

export const commands: readonly Command[] = [run, evaluate, check, build, serve, lock, test, fmt, repl, init, lsp];
