// Regular expressions. Each is global, and each use sets `lastIndex` first, so one can be shared and re-entered.

/** The expression, or what is wrong with its pattern. */
type Compiled = RegExp | string;

/** `flags` must be valid. */
export function compileRegex(pattern: string, flags: string): Compiled {
  try {
    const regex = new RegExp(pattern, `${flags}gu`);
    // An engine finds that a pattern is too large only when it first runs it.
    regex.test('');
    return regex;
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: /s, '');
    return reason.charAt(0).toLowerCase() + reason.slice(1);
  }
}

/** Empty if there is none. */
export function regexProblem(compiled: Compiled): string {
  return typeof compiled === 'string' ? compiled : '';
}

export function regexTest(regex: RegExp, text: string): boolean {
  regex.lastIndex = 0;
  return regex.test(text);
}

export function regexFind(regex: RegExp, text: string, from: number): RegExpExecArray | null {
  regex.lastIndex = from;
  return regex.exec(text);
}

export function regexReplace(regex: RegExp, text: string, replacement: string): string {
  return text.replace(regex, replacement.replaceAll('$', '$$$$'));
}

/** -1 for no match. */
export function matchIndex(match: RegExpExecArray | null): number {
  return match ? match.index : -1;
}

/** The whole match is the group 0. */
export function groupCount(match: RegExpExecArray): number {
  return match.length;
}

export function hasGroup(match: RegExpExecArray, index: number): boolean {
  return match[index] !== undefined;
}

export function groupText(match: RegExpExecArray, index: number): string {
  return match[index];
}

/** With a space between them. */
export function groupNames(match: RegExpExecArray): string {
  return match.groups ? Object.keys(match.groups).join(' ') : '';
}

export function hasNamedGroup(match: RegExpExecArray, name: string): boolean {
  return match.groups?.[name] !== undefined;
}

export function namedGroupText(match: RegExpExecArray, name: string): string {
  return match.groups?.[name] ?? '';
}
