// How std/internal/testing.y and `y test` speak to each other.

/** Two values that `assert.equal` found to differ, rendered as text. */
export interface Difference {
  /** That of the error which it raised. */
  readonly message: string;
  readonly actual: string;
  readonly expected: string;
  readonly areStrings: boolean;
}

/** One call of a test, or of `before` or `after`. */
export interface Trial {
  readonly method: string;
  gaveFalse?: boolean;
  /** The latest one. The test may have caught its error. */
  difference?: Difference;
}

export function trialMethod(trial: Trial): string {
  return trial.method;
}

export function noteResult(trial: Trial, gaveFalse: boolean): Trial {
  trial.gaveFalse = gaveFalse;
  return trial;
}

export function noteDifference(
  trial: Trial,
  message: string,
  actual: string,
  expected: string,
  areStrings: boolean,
): void {
  trial.difference = { message, actual, expected, areStrings };
}
