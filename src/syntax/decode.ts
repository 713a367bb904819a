// Makes a source from the bytes of a file, or from text that is already decoded.

import { decodeVerbatim, normalizeText } from '../../runtime/decode.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { fileTooLarge } from '../diagnostics/syntax-messages.ts';
import { MAX_FILE_BYTES } from '../source/limits.ts';
import type { Source } from '../source/source.ts';

export type SourceIdentity = Omit<Source, 'text' | 'verbatim'>;

export function sourceFromText(identity: SourceIdentity, text: string): Source {
  const source = { ...identity, text: normalizeText(text) };
  return text.includes('\r') ? { ...source, verbatim: text.replace(/^\ufeff/, '') } : source;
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
  const { text, fault } = decodeVerbatim(bytes);
  const source = sourceFromText(identity, text);
  if (!fault) return { source };
  const span = { source, start: fault.offset, end: Math.min(fault.offset + 1, source.text.length) };
  return { problem: { severity: 'error', message: fault.cause, span, hint: fault.mend } };
}
