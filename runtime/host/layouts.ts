// Lets records that are built one after another from the same keys share their layout.

const MOST_KEYS = 32;

/** By the number of keys. */
const recentLayouts: unknown[] = [];

export function hasRecentLayout(count: number): boolean {
  return recentLayouts[count] !== undefined;
}

export function recentLayout(count: number): unknown {
  return recentLayouts[count];
}

export function keepLayout(count: number, layout: unknown): void {
  if (count <= MOST_KEYS) recentLayouts[count] = layout;
}
