// The attributes for which `setAttribute` does less than the HTML parser would.

import type { Page, Shown } from './shown.ts';

/** Gives whether the attribute needs nothing more. */
export function setSpecialAttribute({ page, nodes }: Shown, name: string, value: unknown): boolean {
  const element = nodes[0] as HTMLElement;
  const isSet = value !== false && value !== undefined;
  const lower = name.toLowerCase();
  if (lower === 'muted' && element instanceof HTMLMediaElement) element.muted = isSet;
  if (lower === 'autofocus' && isSet) focusWhenShown(page, element);
  if (!isSet || !/^(xlink|xml):[a-z]+$/.test(name) || element instanceof HTMLElement) return false;
  const namespace = `http://www.w3.org/${name.startsWith('xml') ? 'XML/1998/namespace' : '1999/xlink'}`;
  (element as Element).setAttributeNS(namespace, name, value === true ? '' : (value as string));
  return true;
}

/** The pages whose present drawing has an element to focus. The first one gets it. */
const focusing = new WeakSet<Page>();

/** A browser heeds `autofocus` only once for each document. */
export function focusWhenShown(page: Page, element: HTMLElement): void {
  if (focusing.has(page)) return;
  focusing.add(page);
  page.watchers.add(function focus() {
    page.watchers.delete(focus);
    focusing.delete(page);
    element.focus();
  });
}
