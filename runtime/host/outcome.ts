// The result of a host function that can fail, and how Y takes it apart.

export interface Failure {
  readonly failure: string;
}

/** Text, nothing, or the reason for a failure. */
export type Outcome = string | undefined | Failure;

/** It takes any other result too. */
export function hasFailed(outcome: unknown): boolean {
  return typeof outcome === 'object' && (outcome as Failure).failure !== undefined;
}

export function isAbsent(outcome: Outcome): boolean {
  return outcome === undefined;
}

/** The text, or the reason. */
export function outcomeText(outcome: Outcome): string {
  return typeof outcome === 'object' ? outcome.failure : (outcome ?? '');
}
