// The rules of HTML, and the tests that keep text in a view from becoming markup or script. All ignore letter case.

import { escapeHtml } from './quoting.ts';

const URL_ATTRIBUTE = /^(href|xlink:href|src|action|formaction|data|poster|cite|ping)$/i;

/** "normal", "void", "code", "plaintext", "invalid", or "ruled" if its content or state has a rule of its own. @pure */
export function tagRole(tag: string): string {
  if (!/^[a-z][a-z0-9-]*$/i.test(tag)) return 'invalid';
  if (/^plaintext$/i.test(tag)) return 'plaintext';
  if (/^(script|style)$/i.test(tag)) return 'code';
  if (/^(textarea|select|option|pre|listing)$/i.test(tag)) return 'ruled';
  return isVoidTag(tag) ? 'void' : 'normal';
}

/** @pure */
export function isVoidTag(tag: string): boolean {
  return /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/i.test(
    tag,
  );
}

/** "plain", "url", "handler" or "invalid", or the name in lower case if it has a rule of its own. @pure */
export function attributeRole(name: string): string {
  if (!/^[a-z][a-z0-9_:.-]*$/i.test(name)) return 'invalid';
  if (/^(key|srcdoc|http-equiv|attributename)$/i.test(name)) return name.toLowerCase();
  if (/^on/i.test(name)) return 'handler';
  return URL_ATTRIBUTE.test(name) ? 'url' : 'plain';
}

/** The first of the names, which spaces separate, that stands twice; else "". @pure */
export function repeatedName(names: string): string {
  const seen = new Set<string>();
  for (const name of names.toLowerCase().split(' ')) {
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return '';
}

/** @pure */
export function allowsDataUrl(tag: string, attribute: string): boolean {
  return /^(img|audio|video|source) src$/i.test(`${tag} ${attribute}`);
}

/** Browsers pass over spaces and control characters in a scheme. @pure */
export function isScriptUrl(url: string, allowsData: boolean): boolean {
  if (!url.includes(':')) return false;
  const scheme = url.slice(0, url.indexOf(':')).replace(/[\0- ]/g, '');
  return /^(javascript|vbscript)$/i.test(scheme) || (!allowsData && /^data$/i.test(scheme));
}

/** @pure */
export function isRefresh(text: string): boolean {
  return /^\s*refresh\s*$/i.test(text);
}

/** Whether an SVG animation of this attribute could set a URL or a handler. Any prefix can stand for `xlink`. @pure */
export function namesGuardedAttribute(text: string): boolean {
  const name = text.trim();
  return /^on|:href$/i.test(name) || URL_ATTRIBUTE.test(name);
}

/** Whether the content of a `script` or `style` could end it early, or hide its end. @pure */
export function canLeaveCode(text: string): boolean {
  return /<\/script|<\/style|<!--/i.test(text);
}

/** Whether `true` and `false` are written as words. @pure */
export function takesWords(name: string): boolean {
  return /^(aria-|(draggable|spellcheck|contenteditable)$)/i.test(name);
}

/** Whether the user can change it, so that a widget sets it as a property. @pure */
export function isControlState(tag: string, name: string): boolean {
  return /^((input|textarea|select) value|input checked|option selected)$/i.test(`${tag} ${name}`);
}

/** Whether runtime/browser/special-attributes.ts has a rule for it. @pure */
export function isSpecialAttribute(name: string): boolean {
  return /^(xlink:|xml:|(muted|autofocus)$)/i.test(name);
}

/** As the patcher knows a handler. @pure */
export function handlerName(name: string): string {
  return name.toLowerCase();
}

/** Whether markup has this attribute in the element's content. @pure */
export function isContentValue(tag: string, name: string): boolean {
  return /^(textarea|select) value$/i.test(`${tag} ${name}`);
}

/** The content of a `textarea` or a `select` that has this value. @pure */
export function contentWithValue(tag: string, content: string, value: string): string {
  const wanted = escapeHtml(value);
  if (/^textarea$/i.test(tag)) return wanted;
  let isFound = false;
  const option = /(<option)((?:\s(?:"[^"]*"|[^">])*)?)>(.*?)(?=<\/?(?:option|optgroup)[\s>]|$)/gis;
  return content.replace(option, (_, start: string, written: string, label: string) => {
    const attributes = written.match(/\s+[^\s=]+(=("[^"]*"|\S*))?/g) ?? [];
    const given = attributes.map((each) => /^\s+value(?:="?([^"]*)"?)?$/i.exec(each)).find(Boolean);
    const text = label.replace(/<[^>]*>/g, '').replace(/[\t\n\f\r ]+/g, ' ');
    const isChosen = !isFound && wanted === (given ? (given[1] ?? '') : text.replace(/^ | $/g, ''));
    isFound ||= isChosen;
    const others = attributes.filter((each) => !/^\s+selected(=|$)/i.test(each));
    return `${start}${others.join('')}${isChosen ? ' selected' : ''}>${label}`;
  });
}

/** A parser drops the line end that starts these elements. @pure */
export function keepLeadingLine(tag: string, content: string): string {
  return /^(textarea|pre|listing)$/i.test(tag) && /^[\r\n]/.test(content) ? `\n${content}` : content;
}

/** A usual name is in lower case, so it cannot be repeated, and has no rule but that of a key or handler. @pure */
export function staysUsual(soFar: boolean, name: string): boolean {
  const isRuled = !/^(plain|handler|key)$/.test(attributeRole(name)) || isSpecialAttribute(name) || takesWords(name);
  return soFar && !isRuled && name === name.toLowerCase();
}

/** "handler", "key" or "value". Of a valid name, it is all that a page needs to know. @pure */
export function attributeUse(name: string): string {
  return /^on/i.test(name) ? 'handler' : /^key$/i.test(name) ? 'key' : 'value';
}
