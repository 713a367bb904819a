// The result of a host function that can fail, and how Y takes it apart.

/** Text, nothing, or the reason for a failure. */
export type Outcome = string | undefined | { readonly failure: string };

export function hasFailed(outcome: Outcome): boolean {
  return typeof outcome === 'object';
}

export function isAbsent(outcome: Outcome): boolean {
  return outcome === undefined;
}

/** The text, or the reason. */
export function outcomeText(outcome: Outcome): string {
  return typeof outcome === 'object' ? outcome.failure : (outcome ?? '');
}
