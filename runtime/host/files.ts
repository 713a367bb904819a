// Files.

import { decodeText } from '../decode.ts';
import { readFileBytes, writeFileContent } from '../environment.ts';
import type { Failure, Outcome } from './outcome.ts';

const FILE_REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

function fileFailure(action: string, path: string, error: unknown): Failure {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return { failure: `cannot ${action} "${path}": ${FILE_REASONS[code] ?? message}` };
}

export function readFile(path: string): Outcome {
  try {
    const { text, fault } = decodeText(readFileBytes(path));
    if (fault === undefined) return text;
    return {
      failure: `cannot read "${path}" at line ${fault.line}, column ${fault.column}: ${fault.cause}; ${fault.mend}`,
    };
  } catch (error) {
    return fileFailure('read', path, error);
  }
}

export function readBinaryFile(path: string): Uint8Array | Failure {
  try {
    return readFileBytes(path);
  } catch (error) {
    return fileFailure('read', path, error);
  }
}

export function writeFile(path: string, text: string): Outcome {
  return write(path, text);
}

export function writeBinaryFile(path: string, bytes: Uint8Array): Outcome {
  return write(path, bytes);
}

function write(path: string, content: string | Uint8Array): Outcome {
  try {
    writeFileContent(path, content);
    return undefined;
  } catch (error) {
    return fileFailure('write', path, error);
  }
}
