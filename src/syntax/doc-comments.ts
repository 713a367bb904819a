// Finds the comment that documents a field.

import type { Comment, Token } from '../source/token.ts';

/** The unbroken run of comment lines right above `token`, without their slashes. `comments` are in source order. */
export function docCommentAbove(token: Token, comments: readonly Comment[], text: string): string | undefined {
  if (!token.startsLine) return undefined;
  const lines: string[] = [];
  let below = token.start;
  for (let index = countBefore(comments, below) - 1; index >= 0; index--) {
    const { start, end, startsLine } = comments[index];
    if (!startsLine || text[start] !== '/' || text.lastIndexOf('\n', below - 1) !== end) break;
    lines.push(
      text
        .slice(start, end)
        .replace(/^\/+\s?/, '')
        .trimEnd(),
    );
    below = start;
  }
  return lines.length > 0 ? lines.reverse().join('\n') : undefined;
}

function countBefore(comments: readonly Comment[], offset: number): number {
  let low = 0;
  let high = comments.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (comments[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
