// Why a module cannot be had from its URL.

import type { ReadProblem } from '../../resolve/reader.ts';

export class RemoteError extends Error {
  readonly problem: ReadProblem;

  constructor(message: string, ...notes: string[]) {
    super(message);
    this.problem = { message, notes };
  }
}

/** Why one request failed. */
export class Refusal extends Error {}
