// Marks the files that a build writes for the user to edit, so that a later build can tell whether they were.

const STAMP = /Written by y build, which replaces it until you edit it \(([0-9a-f]{8})\)/;

/** FNV-1a. Line ends do not count, since git may change them. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text.replaceAll('\r\n', '\n'))) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** `write` puts the stamp in a comment. */
export function stamped(write: (stamp: string) => string): string {
  return write(`Written by y build, which replaces it until you edit it (${checksum(write(''))})`);
}

export function isUnedited(text: string): boolean {
  return STAMP.exec(text)?.[1] === checksum(text.replace(STAMP, ''));
}
