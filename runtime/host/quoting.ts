// Writes a string so that it stays a string inside Y, HTML or JSON.

/** As a literal of Y, which has no escapes: with both kinds of quote it takes adjacent strings. @pure */
export function quote(text: string): string {
  if (!text.includes('"')) return `"${text}"`;
  if (!text.includes("'")) return `'${text}'`;
  return Array.from(text.matchAll(/"+|[^"]+/g), ([run]) => (run[0] === '"' ? `'${run}'` : `"${run}"`)).join(' ');
}

/** As the key of a record literal. @pure */
export function keyText(key: string): string {
  const isName = /^(?!(if|import|self|true|false|null)$)[_\p{ID_Start}]\p{ID_Continue}*$/u.test(key);
  return isName && key === key.normalize() ? key : quote(key);
}

/** @pure */
export function escapeHtml(text: string): string {
  let escaped = '';
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    let entity: string;
    if (code > 62) continue;
    if (code === 38) entity = '&amp;';
    else if (code === 60) entity = '&lt;';
    else if (code === 62) entity = '&gt;';
    else if (code === 34) entity = '&quot;';
    else if (code === 39) entity = '&#39;';
    else continue;
    escaped += text.slice(start, index) + entity;
    start = index + 1;
  }
  return start === 0 ? text : escaped + text.slice(start);
}

/** @pure */
export function jsonString(text: string): string {
  return JSON.stringify(text);
}

/** The string that a valid JSON literal spells. @contained */
export function jsonUnquote(literal: string): string {
  return JSON.parse(literal);
}

/** The character at `index`, for a message: as its code if it cannot be seen. @pure */
export function describeCharacter(text: string, index: number): string {
  const code = text.codePointAt(index) ?? 0;
  const character = String.fromCodePoint(code);
  if (code === 10 || code === 13) return 'a line end';
  return /[\p{C}\p{Z}]/u.test(character) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `\`${character}\``;
}
