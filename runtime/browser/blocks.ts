// Shows blocks: views that are a template and the values of its holes.
//
// A block means just what its filled template does. It only saves work: a new one is cloned, and one whose holes are
// as they were is skipped.

import { createElement, namespaceIn, read } from './dom.ts';
import { patchChildren } from './patch.ts';
import { newShown, type Shown } from './shown.ts';
import type { Template, Tree, View } from './view.ts';

/** The element that a wanted block stands for, or the present view if that will do. Nothing for other views. */
export function changedBlock(shown: Shown): View | undefined {
  const before = shown.block;
  const block = shown.wanted as Tree;
  const { template, holes = [], key } = block;
  if (!template) {
    if (before) shown.block = undefined;
    return undefined;
  }
  shown.block = block;
  if (before?.template === template && looksSame(template, before.holes as unknown[], holes)) return shown.view;
  // Handlers are new at each drawing, so they are read from the latest block when they are called.
  const filling = holes.map((value, index) =>
    template.kinds[index] === 'handler' && value !== false ? latestHole(shown, index) : value,
  );
  const { tag, attributes, children } = template.fill(filling);
  return { tag, attributes, children, key };
}

/** Apart, so that it keeps no old block alive. */
function latestHole(shown: Shown, index: number): () => unknown {
  return () => shown.block?.holes?.[index];
}

function looksSame({ kinds }: Template, before: readonly unknown[], after: readonly unknown[]): boolean {
  for (let index = 0; index < kinds.length; index++) {
    if (before[index] === after[index]) continue;
    if (kinds[index] !== 'handler' || before[index] === false || after[index] === false) return false;
  }
  return true;
}

interface Original {
  readonly namespace: string | undefined;
  readonly view: Tree;
  readonly node: Node;
}

const originals = new Map<Template, Original>();

/** Starts a new block as a clone, which leaves only its holes to patch. */
export function cloneBlock(shown: Shown, parent: Element): ChildNode[] | undefined {
  const { template } = shown.wanted as Tree;
  if (!template?.isInert) return undefined;
  let original = originals.get(template);
  if (!original || original.namespace !== namespaceIn(parent)) {
    original = originalFor(shown, template, parent);
    originals.set(template, original);
  }
  const node = Node.prototype.cloneNode.call(original.node, true) as ChildNode;
  adopt(shown, original.view, node);
  return [node];
}

/** It takes the first block's attributes, which so stand in their order, but no handler and no child. */
function originalFor({ page, wanted }: Shown, template: Template, parent: Element): Original {
  const { holes = [] } = wanted as Tree;
  const view = template.fill(template.kinds.map((kind, at) => ({ attribute: holes[at], child: '' })[kind as 'child']));
  const holder = createElement(parent, 'g');
  patchChildren(newShown(page, [holder], 0, ''), [view]);
  return { namespace: namespaceIn(parent), view, node: holder.firstChild as Node };
}

/** Takes `node` to show `view` already. */
function adopt(shown: Shown, view: View, node: Node): void {
  shown.view = view;
  if (typeof view === 'string') return;
  let inner: ChildNode | null = null;
  shown.children = view.children.map((each, place) => {
    inner = (inner ? read(inner, 'nextSibling') : read(node, 'firstChild')) as ChildNode;
    const child = newShown(shown.page, [inner], place, each);
    child.parent = shown;
    adopt(child, each, inner);
    return child;
  });
}
