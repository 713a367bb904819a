// Lists the files of a build with their sizes.

import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { OutputFiles } from '../bindings/files.ts';

/** Only what a user of the build downloads has a gzipped size. */
export function sizeTable(folder: string, files: OutputFiles): string {
  const count = (content: string | Uint8Array): string => Buffer.byteLength(content).toLocaleString('en');
  const rows = [...files].map(([file, content]) => [
    join(folder, file),
    count(content),
    /\.(wasm|mjs|html)$/.test(file) ? count(gzipSync(content, { level: 9 })) : '',
  ]);
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map(([path, bytes, gzipped]) => {
    const plain = `${path.padEnd(widths[0])}  ${bytes.padStart(widths[1])} bytes`;
    return gzipped ? `${plain}  ${gzipped.padStart(widths[2])} gzipped\n` : `${plain}\n`;
  });
  return lines.join('');
}
