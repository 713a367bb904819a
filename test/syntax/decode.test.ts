// Files as people save them.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../runtime/decode.ts';
import { renderDiagnostic } from '../../src/diagnostics/render.ts';
import { sourceFromBytes } from '../../src/syntax/decode.ts';
import { identity } from './helpers.ts';

const encodings = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

test.each(Object.entries(encodings))('%s gives the same text with any line ends', (_, encode) => {
  const lines = fc.array(fc.oneof(fc.string({ unit: 'grapheme' }), fc.constant('é\ufffd😀')));
  const property = fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), (parts, lineEnd) => {
    expect(decodeText(encode(parts.join(lineEnd)))).toEqual({ text: parts.join('\n'), fault: undefined });
  });
  fc.assert(property, { seed: 1 });
});

test('other bytes are refused with their cause and place', async () => {
  const files = [
    Buffer.from('{\r\n  name = "caf\xe9",\r\n}', 'latin1'),
    Buffer.from('{a = \x93text\x94}', 'latin1'),
    Buffer.concat([Buffer.from('\ufeff"é\ufffd'), Buffer.from([0x81, 0x22])]),
    Buffer.from('\x89PNG\0\0', 'latin1'),
    Buffer.from('{a = 1}', 'utf16le'),
    Buffer.from('\ufeff"a\ud83d"', 'utf16le'),
    Buffer.from('\ufeff"ab"', 'utf16le').subarray(0, -1),
    Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]),
  ];
  const reports = files.map((bytes) => renderDiagnostic(sourceFromBytes(identity, bytes).problem));
  await expect(`${reports.join('\n\n')}\n`).toMatchFileSnapshot('snapshots/encodings.txt');
});
