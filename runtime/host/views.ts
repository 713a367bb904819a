// Builds the views that std/internal/tree.y asks for. Every step is pure, so that the compiler can merge steps.

import { parseTemplate } from '../browser/template.ts';
import { BLANK, type Template, type Tree, type View } from '../browser/view.ts';

type Attributes = Tree['attributes'] | undefined;

/** Children or holes, the last one first. */
type Chain = { readonly earlier: Chain; readonly item: unknown } | undefined;

function itemsOf(last: Chain): View[] {
  const items = [];
  for (let chain = last; chain; chain = chain.earlier) items.push(chain.item as View);
  return items.reverse();
}

/** No attributes, or no children. @pure */
export function nothingYet(): undefined {
  return undefined;
}

/** @pure */
export function withItem(earlier: Chain, item: unknown): Chain {
  return { earlier, item };
}

/** @pure */
export function withAttribute(attributes: Attributes, name: string, value: unknown): Attributes {
  return { ...attributes, [name]: value };
}

/** Its name tells the linker that the patcher needs controls.ts. @pure */
export function withControlState(attributes: Attributes, name: string, value: unknown): Attributes {
  return withAttribute(attributes, name, value);
}

/** Its name tells the linker that the patcher needs special-attributes.ts. @pure */
export function withSpecialAttribute(attributes: Attributes, name: string, value: unknown): Attributes {
  return withAttribute(attributes, name, value);
}

/** A text node, or the text of an attribute. @pure */
export function viewText(text: string): unknown {
  return text;
}

/** Wasm passes a boolean as 0 or 1. @pure */
export function viewFlag(flag: boolean): unknown {
  return Boolean(flag);
}

/** @pure */
export function elementView(tag: string, attributes: Attributes, children: Chain): Tree {
  return { tag, attributes: attributes ?? BLANK.attributes, children: itemsOf(children) };
}

const templates = new Map<string, Template>();

/** What the compiler puts in place of nested calls of `elementView`. The description is a `Skeleton`, as JSON. @pure */
export function blockView(description: string, holes: Chain): Tree {
  let template = templates.get(description);
  if (!template) {
    template = parseTemplate(description);
    templates.set(description, template);
  }
  const { attributes, children } = BLANK;
  return { tag: template.tag, attributes, children, key: undefined, template, holes: itemsOf(holes) };
}

/** @pure */
export function keyedView({ tag, attributes, children, template, holes }: Tree, key: string): Tree {
  return { tag, attributes, children, key, template, holes };
}

/** @pure */
export function listView(children: Chain): Tree {
  return elementView('#list', undefined, children);
}

/** @pure */
export function mappedView(child: View, mapper: unknown): Tree {
  return { tag: '#map', attributes: { onmap: mapper }, children: [child] };
}

/** @pure */
export function rawView(markup: string): Tree {
  return { ...BLANK, tag: '#raw', key: markup };
}

/** `tag` is "#every" or "#on". @pure */
export function effectView(tag: string, key: string, handler: unknown): Tree {
  return { ...BLANK, tag, key, attributes: { oneffect: handler } };
}

/** @pure */
export function taskView(key: string, site: number, job: unknown, onDone: unknown, onError: unknown): Tree {
  return { ...BLANK, tag: '#task', key, site, attributes: { onstart: job, oneffect: onDone, onerror: onError } };
}
