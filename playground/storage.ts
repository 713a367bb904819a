// What the page remembers across a reload. A browser may refuse storage, and then nothing is remembered.

type Key = 'draft' | 'tab' | 'running';

export function recall(key: Key): string | undefined {
  try {
    return sessionStorage.getItem(`y-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: Key, value: string): void {
  try {
    sessionStorage.setItem(`y-${key}`, value);
  } catch {}
}
