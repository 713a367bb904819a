// The tests that keep text in a view from becoming markup or script. All of them ignore letter case.

const VOID_TAG =
  /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/i;
const URL_ATTRIBUTE = /^(href|xlink:href|src|action|formaction|data|poster|cite|ping)$/i;

/** "normal", "void", "code", "plaintext" or "invalid". @pure */
export function tagRole(tag: string): string {
  if (!/^[a-z][a-z0-9-]*$/i.test(tag)) return 'invalid';
  if (/^plaintext$/i.test(tag)) return 'plaintext';
  if (/^(script|style)$/i.test(tag)) return 'code';
  return VOID_TAG.test(tag) ? 'void' : 'normal';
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
