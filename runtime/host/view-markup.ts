// The markup of a view that was built for a page. It is what std/internal/markup.y gives in any other build.

import { controlContent } from '../browser/controls.ts';
import type { Tree, View } from '../browser/view.ts';
import { isVoidTag, keepLeadingLine } from './html.ts';
import { escapeHtml } from './quoting.ts';

/** Views can be nested deeper than the stack allows, so this keeps its own. @pure */
export function markupOfView(view: View): string {
  const open: { tree: Tree; next: number; before: string }[] = [];
  let markup = '';
  for (let child: View | undefined = view; ; ) {
    if (typeof child === 'string') markup += escapeHtml(child);
    else if (child) {
      open.push({ tree: child.template?.fill(child.holes ?? []) ?? child, next: 0, before: markup });
      markup = '';
    }
    const innermost = open.at(-1);
    if (!innermost) return markup;
    child = innermost.tree.children[innermost.next++];
    if (child === undefined) {
      markup = innermost.before + around(innermost.tree, markup);
      open.pop();
    }
  }
}

function around({ tag, key = '', attributes }: Tree, children: string): string {
  if (tag[0] === '#') return tag === '#raw' ? key : children;
  let start = `<${tag}`;
  let content = children;
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || name.startsWith('on')) continue;
    const withValue = controlContent?.(tag, name, value, content);
    if (withValue !== undefined) content = withValue;
    else start += value === true ? ` ${name}` : ` ${name}="${escapeHtml(value as string)}"`;
  }
  return isVoidTag(tag) ? `${start}>` : `${start}>${keepLeadingLine(tag, content)}</${tag}>`;
}
