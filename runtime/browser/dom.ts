// Makes and reads DOM nodes.
//
// A form's controls hide its members of the same name. So the patcher takes every member from a prototype.

export function read<Name extends keyof Node>(node: Node, name: Name): Node[Name] {
  return Reflect.get(Node.prototype, name, node);
}

/** That of the children of `parent`, as the HTML parser would have it. Nothing for HTML's own. */
export function namespaceIn({ namespaceURI, localName }: Element): string | undefined {
  const isForeign = /(svg|MathML)$/.test(namespaceURI as string);
  const holdsHtml = /^(foreignObject|desc|title|m[ions]|mtext|annotation-xml)$/.test(localName);
  return isForeign && !holdsHtml ? (namespaceURI as string) : undefined;
}

export function createElement(parent: Element, tag: string): Element {
  const namespace =
    tag === 'svg'
      ? 'http://www.w3.org/2000/svg'
      : tag === 'math'
        ? 'http://www.w3.org/1998/Math/MathML'
        : namespaceIn(parent);
  return namespace ? document.createElementNS(namespace, tag) : document.createElement(tag);
}
