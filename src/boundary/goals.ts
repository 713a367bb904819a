// Specialises a program for what is being built, and lists the functions that the module exports.

import type { CoreProgram } from '../core/program.ts';
import type { Goal, LibraryInterface } from '../model/compiled-module.ts';
import { specialiseLibrary } from './library.ts';
import { Part } from './part.ts';
import { programRoot } from './roots.ts';
import type { Plan } from './tiers.ts';

export interface TypedProgram {
  readonly parts: readonly Part[];
  readonly library?: LibraryInterface;
  readonly plans?: ReadonlyMap<string, Plan>;
}

export function specialiseFor(program: CoreProgram, goal: Goal, poolsRecords = false): TypedProgram {
  if (goal.kind === 'library') return specialiseLibrary(program, goal, poolsRecords);
  const part = new Part(program, { poolsRecords });
  part.exports.push({ name: 'main', instance: programRoot(part.solver, goal.render), dropsResult: true });
  part.addCallbacks();
  return { parts: [part] };
}
