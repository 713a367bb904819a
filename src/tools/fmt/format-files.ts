// Applies the formatter to files and to standard input.

import { accessSync, constants, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { readInputChunk } from '../../../runtime/environment.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { CommandError, describeSystemError, EXIT, explainException } from '../../host/errors.ts';
import { findFiles } from '../../host/find-files.ts';
import { readEntry, readUpToLimit } from '../../host/local-files.ts';
import { reportDiagnostics, writeError, writeOutput } from '../../host/terminal.ts';
import { writeFiles } from '../../host/write-files.ts';
import type { Source } from '../../source/source.ts';
import { sourceFromBytes } from '../../syntax/decode.ts';
import { format } from '../../syntax/format.ts';

/** Gives the exit code. A file that fails does not stop the others. */
export function formatFiles(paths: readonly string[], onlyChecks: boolean): number {
  let exitCode: number = EXIT.success;
  for (const path of findFiles(paths, '.y').files) {
    try {
      if (!formatFile(path, onlyChecks)) exitCode = EXIT.failure;
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      writeError(explainException(error).text);
      exitCode = EXIT.failure;
    }
  }
  return exitCode;
}

/** Whether the file is formatted afterwards. */
function formatFile(path: string, onlyChecks: boolean): boolean {
  const entry = readEntry(path);
  const text = formatted(entry);
  if (text === undefined || !('source' in entry)) return false;
  // The real path, so that a link stays a link.
  const { id } = entry.source;
  try {
    if (readFileSync(id).equals(Buffer.from(text))) return true;
    if (!onlyChecks) accessSync(id, constants.W_OK);
  } catch (error) {
    throw new CommandError(`cannot format \`${path}\`: ${describeSystemError(error)}`);
  }
  if (!onlyChecks) writeFiles(dirname(id), () => [[basename(id), text]]);
  writeOutput(`${path}\n`);
  return !onlyChecks;
}

/** Gives the exit code. */
export function formatInput(onlyChecks: boolean): number {
  const name = '<stdin>';
  const bytes = readInput();
  const text = formatted(sourceFromBytes({ id: name, name, origin: 'local' }, bytes));
  if (text === undefined) return EXIT.failure;
  const failsCheck = onlyChecks && !bytes.equals(Buffer.from(text));
  writeOutput(failsCheck ? `${name}\n` : onlyChecks ? '' : text);
  return failsCheck ? EXIT.failure : EXIT.success;
}

function readInput(): Buffer {
  try {
    return readUpToLimit(readInputChunk);
  } catch (error) {
    throw new CommandError(`cannot read standard input: ${describeSystemError(error)}`);
  }
}

/** Reports why, if there is no text. */
function formatted(entry: { source: Source } | { problem: Diagnostic }): string | undefined {
  const { text, diagnostics } =
    'source' in entry ? format(entry.source) : { text: undefined, diagnostics: [entry.problem] };
  reportDiagnostics(diagnostics);
  return text;
}
