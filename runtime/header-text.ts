// Header values are UTF-8. workerd takes care of that, and other hosts give and take a character for each byte.

import { binaryBytes, binaryText, utf8Bytes, utf8Text } from './host/bytes.ts';

const isWorkerd = globalThis.navigator?.userAgent === 'Cloudflare-Workers';

function needsNoCare(value: string): boolean {
  return isWorkerd || !/[^\t-~]/.test(value);
}

export function toHeaderText(value: string): string {
  return needsNoCare(value) ? value : binaryText(utf8Bytes(value));
}

/** Bytes that are not UTF-8 are taken to be Latin-1. */
export function fromHeaderText(value: string): string {
  const text = needsNoCare(value) ? value : utf8Text(binaryBytes(value));
  return typeof text === 'string' ? text : value;
}
