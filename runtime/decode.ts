// Decodes a text file as people save it. Source files and `os.readFile` share this.

export interface DecodeFault {
  /** A sentence without a full stop, about "this file". */
  readonly cause: string;
  readonly mend: string;
  /** Where in the decoded text the first bad byte is. The line and column count from 1. */
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export interface Decoded {
  /** If there is a fault, U+FFFD stands for each bad byte. */
  readonly text: string;
  readonly fault: DecodeFault | undefined;
}

/** Drops a byte-order mark, and turns CRLF and CR into LF. */
export function normalizeText(text: string): string {
  return (text.startsWith('\ufeff') ? text.slice(1) : text).replace(/\r\n?/g, '\n');
}

/** Takes UTF-8 with or without a byte-order mark, and UTF-16 with one. Every line ends with LF. */
export function decodeText(bytes: Uint8Array): Decoded {
  const { text, fault } = decodeVerbatim(bytes);
  return { text: normalizeText(text), fault };
}

/** As `decodeText`, but the mark and the line ends stay. A fault's place is still that in the normalised text. */
export function decodeVerbatim(bytes: Uint8Array): Decoded {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    return faulty('', '', 'this file is UTF-32, not UTF-8 or UTF-16');
  }
  if (startsWith(0xff, 0xfe)) return decodeUtf16(bytes, true);
  if (startsWith(0xfe, 0xff)) return decodeUtf16(bytes, false);
  if (looksLikeUtf16(bytes)) return faulty('', '', 'this file looks like UTF-16 without a byte-order mark');
  return decodeUtf8(bytes);
}

function faulty(text: string, before: string, cause: string): Decoded {
  const lines = normalizeText(before).split('\n');
  const offset = lines.join('\n').length;
  const column = lines[lines.length - 1].length + 1;
  return {
    text,
    fault: { cause, mend: 'save the file as UTF-8', offset, line: lines.length, column },
  };
}

/** Mostly-ASCII text in UTF-16 has a zero in every other byte, and would pass for UTF-8. */
function looksLikeUtf16(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, 8);
  const zeroAt = (parity: number): boolean => start.every((byte, index) => (byte === 0) === (index % 2 === parity));
  return start.length >= 4 && (zeroAt(0) || zeroAt(1));
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Uint16Array.from({ length: bytes.length >> 1 }, (_, index) => view.getUint16(index * 2, littleEndian));
  let text = '';
  for (let at = 0; at < units.length; at += 8192) text += String.fromCharCode(...units.subarray(at, at + 8192));
  const broken = text.search(/\p{Surrogate}/u);
  if (broken < 0 && bytes.length % 2 === 0) return { text, fault: undefined };
  const before = broken < 0 ? text : text.slice(0, broken);
  return faulty(text.toWellFormed(), before, 'this file is marked as UTF-16, but has half a character here');
}

function decodeUtf8(bytes: Uint8Array): Decoded {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const encoder = new TextEncoder();
  // A U+FFFD stands for bad bytes unless the file itself spells it.
  let byteOffset = 0;
  let from = 0;
  for (let at = text.indexOf('\ufffd'); at >= 0; at = text.indexOf('\ufffd', from)) {
    byteOffset += encoder.encode(text.slice(from, at)).length;
    if (bytes[byteOffset] !== 0xef || bytes[byteOffset + 1] !== 0xbf || bytes[byteOffset + 2] !== 0xbd) {
      return faulty(text, text.slice(0, at), describeBadByte(bytes, bytes[byteOffset]));
    }
    byteOffset += 3;
    from = at + 1;
  }
  return { text, fault: undefined };
}

function describeBadByte(bytes: Uint8Array, byte: number): string {
  const start = `this file is not UTF-8 or UTF-16: the byte 0x${byte.toString(16).toUpperCase()}`;
  if (bytes.includes(0)) return `${start} is not text, and the file looks binary`;
  const letter = byte >= 0xa1 ? `"${String.fromCharCode(byte)}"` : undefined;
  const meaning = byte >= 0x91 && byte <= 0x94 ? 'a curly quote' : letter;
  return `${start} suggests a legacy code page, such as Windows-1252${meaning ? `, where it is ${meaning}` : ''}`;
}
