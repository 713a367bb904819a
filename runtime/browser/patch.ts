// Changes the DOM to match a tree, keeping the nodes that are still wanted.

import type { Markup, Tree } from '../host/tree.ts';

/** A child of a tree, as it stands in the page. */
export interface Shown {
  /** Children with the same identity can take over each other's nodes. */
  readonly identity: string;
  /** Only raw markup has other than one. */
  readonly nodes: ChildNode[];
  attributes: Tree['attributes'];
  children: Shown[];
  /** Those of the `html.map`s around it, innermost first. */
  mappers: unknown[];
  handleEvent(event: Event): void;
}

export type Listener = (shown: Shown, event: Event) => void;

type Child = Tree | Markup | string;

const SVG = 'http://www.w3.org/2000/svg';
const MATH = 'http://www.w3.org/1998/Math/MathML';

/** Gives what `parent` now shows. */
export function patchChildren(
  parent: Element,
  old: Shown[],
  tree: Tree,
  mappers: unknown[],
  listener: Listener,
): Shown[] {
  const spare = new Map<string, Shown[]>();
  for (const each of old.toReversed()) spare.get(each.identity)?.push(each) ?? spare.set(each.identity, [each]);
  const shown: Shown[] = [];
  const visit = (child: Child, mappers: unknown[]): void => {
    const isTree = typeof child === 'object' && 'tag' in child;
    if (isTree && !child.tag) {
      const inner = child.mapper ? [child.mapper, ...mappers] : mappers;
      for (const each of child.children) visit(each, inner);
      return;
    }
    const identity = identityOf(child);
    const item = spare.get(identity)?.pop() ?? newShown(identity, create(parent, child), listener);
    shown.push(item);
    item.mappers = mappers;
    if (isTree) patchElement(item, child, listener);
    else if (typeof child === 'string' && item.nodes[0].nodeValue !== child) item.nodes[0].nodeValue = child;
  };
  for (const child of tree.children) visit(child, mappers);
  for (const { nodes } of [...spare.values()].flat()) for (const node of nodes) node.remove();
  arrange(parent instanceof HTMLTemplateElement ? parent.content : parent, shown);
  return shown;
}

function identityOf(child: Child): string {
  if (typeof child === 'string') return '';
  return 'tag' in child ? `${child.tag} ${child.attributes.get('key') ?? false}` : `<${child.raw}`;
}

function newShown(identity: string, nodes: ChildNode[], listener: Listener): Shown {
  return {
    identity,
    nodes,
    attributes: new Map(),
    children: [],
    mappers: [],
    handleEvent(event) {
      listener(this, event);
    },
  };
}

function create(parent: Element, child: Child): ChildNode[] {
  if (typeof child === 'string') return [new Text(child)];
  const { namespaceURI, localName } = parent;
  const inherited = (namespaceURI === SVG || namespaceURI === MATH) && localName !== 'foreignObject' && namespaceURI;
  if ('tag' in child) {
    const namespace = child.tag === 'svg' ? SVG : child.tag === 'math' ? MATH : inherited;
    return [namespace ? document.createElementNS(namespace, child.tag) : document.createElement(child.tag)];
  }
  if (localName === 'script' || localName === 'style') return [new Text(child.raw)];
  const holder = inherited ? document.createElementNS(inherited, localName) : document.createElement('template');
  holder.innerHTML = child.raw;
  return [...((holder as HTMLTemplateElement).content ?? holder).childNodes];
}

/** Moving a node takes the focus from it, so the others move around the one that has it. */
function arrange(parent: ParentNode, shown: Shown[]): void {
  const focused = (parent.getRootNode() as Document).activeElement;
  let next = parent.firstChild;
  for (const node of shown.flatMap(({ nodes }) => nodes)) {
    // What is passed over here is moved when its turn comes.
    const isNear = node === next || (node === next?.nextSibling && !next.contains(focused));
    if (isNear || (node.parentNode === parent && node.contains(focused))) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function patchElement(shown: Shown, tree: Tree, listener: Listener): void {
  const element = shown.nodes[0] as HTMLInputElement;
  const [before, after] = [shown.attributes, tree.attributes];
  const live: string[] = [];
  shown.attributes = after;
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const value = after.get(name) ?? false;
    if (/^((input|textarea|select) value|input checked|option selected)$/.test(`${element.localName} ${name}`))
      live.push(name);
    else if (name === 'key' || value === before.get(name)) continue;
    else if (name.startsWith('on')) element[value ? 'addEventListener' : 'removeEventListener'](name.slice(2), shown);
    else if (value === false) element.removeAttribute(name);
    else if (name.startsWith('xlink:')) element.setAttributeNS('http://www.w3.org/1999/xlink', name, textOf(value));
    else element.setAttribute(name, textOf(value));
  }
  shown.children = patchChildren(element, shown.children, tree, shown.mappers, listener);
  // These come last, since a value depends on the type, the bounds and the options. The user may have changed them.
  for (const name of live) {
    const value = after.get(name) ?? false;
    if (name !== 'value') Reflect.set(element, name, value !== false);
    else if (value !== false || before.get(name)) setValue(element, textOf(value));
  }
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

/** Text that is replaced keeps its caret at the same distance from the end. */
function setValue(input: HTMLInputElement, text: string): void {
  const { value, selectionStart, selectionEnd } = input;
  if (value === text || (input.type === 'file' && text)) return;
  input.value = text;
  const moved = (place: number): number => Math.max(0, place + text.length - value.length);
  if (selectionStart != null && selectionEnd != null && input.matches(':focus'))
    input.setSelectionRange(moved(selectionStart), moved(selectionEnd));
}
