// The ways in which a command can end, and the words for what the system refuses.

export const EXIT = { success: 0, failure: 1, usage: 2, fault: 70 } as const;

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A failure that is no fault of the compiler. Its message is all that the user sees. */
export class CommandError extends Error {
  readonly exitCode: number = EXIT.failure;
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

export class UsageError extends CommandError {
  override readonly exitCode: number = EXIT.usage;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const causes: Record<string, string> = {
  EACCES: 'permission denied',
  EEXIST: 'a file is in the way of a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a file is in the way of a folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ERR_INVALID_ARG_VALUE: 'that is not a valid path',
};

export function describeSystemError(error: unknown): string {
  return causes[errorCode(error) ?? ''] ?? messageOf(error);
}

/** What to print for an exception that ended a command, and the exit code. */
export function explainException(error: unknown): { text: string; exitCode: number } {
  if (error instanceof CommandError) {
    return { text: `error: ${error.message}\n${error.hint ? `note: ${error.hint}\n` : ''}`, exitCode: error.exitCode };
  }
  const lines = [
    `internal error: ${messageOf(error)}`,
    'note: this is a compiler fault, not a fault of your program; please report it along with the program',
    process.env.Y_BACKTRACE && error instanceof Error
      ? error.stack
      : 'note: set Y_BACKTRACE=1 to see where it happened',
  ];
  return { text: `${lines.join('\n')}\n`, exitCode: EXIT.fault };
}
