// What a service finds in `request.env` under `y serve`.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { decodeText } from '../../../runtime/decode.ts';
import { CommandError, describeSystemError } from '../../host/errors.ts';

export type Variables = Readonly<Record<string, string | undefined>>;

/** The file that Wrangler reads too. */
const FILE = '.dev.vars';

/** Those of the file in `folder`, or else in the working folder, and over them those that were `given`. */
export function readVariables(folder: string, given: Variables): Variables {
  const path = [join(folder, FILE), FILE].find(existsSync);
  return path ? { ...parseEnv(readText(path)), ...given } : given;
}

function readText(path: string): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new CommandError(`cannot read ${path}: ${describeSystemError(error)}`);
  }
  const { text, fault } = decodeText(bytes);
  if (fault) throw new CommandError(`cannot read ${path}:${fault.line}:${fault.column}: ${fault.cause}`, fault.mend);
  return text;
}
