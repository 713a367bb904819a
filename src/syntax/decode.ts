// Makes a source from the bytes of a file, or from text that is already decoded.

import { decodeText, normalizeText } from '../../runtime/decode.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { fileTooLarge } from '../diagnostics/syntax-messages.ts';
import { MAX_FILE_BYTES } from '../source/limits.ts';
import type { Source } from '../source/source.ts';

export type SourceIdentity = Omit<Source, 'text'>;

export function sourceFromText(identity: SourceIdentity, text: string): Source {
  return { ...identity, text: normalizeText(text) };
}

/** The result also serves as a `ReadResult`. */
export function sourceFromBytes(
  identity: SourceIdentity,
  bytes: Uint8Array,
): { source: Source } | { problem: Diagnostic } {
  if (bytes.length > MAX_FILE_BYTES) {
    const span = { source: { ...identity, text: '' }, start: 0, end: 0 };
    return { problem: { severity: 'error', span, ...fileTooLarge } };
  }
  const { text, fault } = decodeText(bytes);
  const source = { ...identity, text };
  if (!fault) return { source };
  const span = { source, start: fault.offset, end: Math.min(fault.offset + 1, text.length) };
  return { problem: { severity: 'error', message: fault.cause, span, hint: fault.mend } };
}
