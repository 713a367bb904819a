// Writes users' text into JavaScript and TypeScript so that it stays text.

/** A string literal that is also safe in a line comment and in an HTML script element. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]|<(?=[/!])/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Engines disagree on the newest Unicode letters, and bundlers on the astral ones, so those are quoted. */
export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}_][\p{ID_Continue}]*$/u.test(text) && !/[\u{10000}-\u{10ffff}]/u.test(text);
}

const reservedWords = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** A key as it is written after `as` in an export, or in a TypeScript type. */
export function nameOrString(key: string): string {
  return isIdentifierName(key) ? key : quote(key);
}

/** A key of an object literal. A plain `__proto__` would set the prototype. */
export function propertyKey(key: string): string {
  return key === '__proto__' ? `[${quote(key)}]` : nameOrString(key);
}

/** A variable for the Y name at `index` of a list. No Y name has a `$`, so those made here cannot clash with one. */
export function variableFor(name: string, index: number, isTaken?: (name: string) => boolean): string {
  if (!isIdentifierName(name)) return `$${index}`;
  return reservedWords.has(name) || isTaken?.(name) ? `${name}$` : name;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** On one line if that is short, else with one item to a line. */
export function bracketed(open: string, items: readonly string[], close: string): string {
  const padding = open === '{' && items.length > 0 ? ' ' : '';
  const line = `${open}${padding}${items.join(', ')}${padding}${close}`;
  if (line.length <= 80 && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${indent(item)},\n`).join('')}${close}`;
}

export function docComment(doc: string | undefined): string {
  if (!doc) return '';
  const lines = doc.replaceAll('*/', '*\\/').split(/\r\n|[\n\r\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
