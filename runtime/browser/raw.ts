// Makes the nodes of `html.raw`.

import { namespaceIn } from './dom.ts';
import type { Shown } from './shown.ts';
import { focusWhenShown } from './special-attributes.ts';
import type { Tree } from './view.ts';

/** Gives nothing for a view of another kind. */
export function parseRaw({ page, wanted }: Shown, parent: Element): ChildNode[] | undefined {
  const { tag, key: markup = '' } = wanted as Tree;
  if (tag !== '#raw') return undefined;
  const { localName } = parent;
  if (localName === 'script' || localName === 'style') return [new Text(markup)];
  const namespace = namespaceIn(parent);
  const holder = namespace ? document.createElementNS(namespace, localName) : document.createElement('template');
  holder.innerHTML = markup;
  const content = (holder as HTMLTemplateElement).content ?? holder;
  const eager = content.querySelector<HTMLElement>('[autofocus]');
  if (eager) focusWhenShown(page, eager);
  return [...content.childNodes];
}
