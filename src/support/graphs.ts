// Graph walks that use no stack, since a program's graphs can be very deep.

import { remember } from './collections.ts';

type Successors<Node> = (node: Node) => Iterable<Node>;

const listed = <Node>(nodes: Iterable<Node>): readonly Node[] => (Array.isArray(nodes) ? nodes : [...nodes]);

/** Every node that the roots reach, each after its successors wherever no cycle prevents it. */
export function postorder<Node>(roots: Iterable<Node>, successors: Successors<Node>, seen = new Set<Node>()): Node[] {
  const order: Node[] = [];
  const path: Node[] = [];
  const pending = [listed(roots)];
  const places = [0];
  for (let top = 0; top >= 0; top = pending.length - 1) {
    if (places[top] === pending[top].length) {
      pending.pop();
      places.pop();
      if (path.length > 0) order.push(path.pop() as Node);
      continue;
    }
    const node = pending[top][places[top]++];
    if (seen.has(node)) continue;
    seen.add(node);
    path.push(node);
    pending.push(listed(successors(node)));
    places.push(0);
  }
  return order;
}

/** The targets, and every node with a path to one. */
export function reaching<Node>(targets: Iterable<Node>, edges: Iterable<readonly [Node, Iterable<Node>]>): Set<Node> {
  const predecessors = new Map<Node, Node[]>();
  for (const [node, successors] of edges)
    for (const next of successors) remember(predecessors, next, () => []).push(node);
  return new Set(postorder(targets, (node) => predecessors.get(node) ?? []));
}

/** The strongly connected components, each after those that it leads to. */
export function components<Node>(roots: Iterable<Node>, successors: Successors<Node>): Node[][] {
  const edges = new Map<Node, readonly Node[]>();
  const order = postorder(roots, (node) => remember(edges, node, () => listed(successors(node))));
  const predecessors = new Map<Node, Node[]>(order.map((node) => [node, []]));
  for (const node of order) for (const next of edges.get(node) ?? []) predecessors.get(next)?.push(node);
  const seen = new Set<Node>();
  return order
    .reverse()
    .map((node) => postorder([node], (each) => predecessors.get(each) ?? [], seen))
    .filter((component) => component.length > 0)
    .reverse();
}

/** A shortest path from `start` back to itself, with `start` at both ends. */
export function shortestCycle<Node>(start: Node, successors: Successors<Node>): Node[] | undefined {
  const cameFrom = new Map<Node, Node>();
  const queue = [start];
  for (const node of queue) {
    for (const next of successors(node)) {
      if (next === start) {
        const path = [start];
        for (let at = node; at !== start; at = cameFrom.get(at) as Node) path.push(at);
        return [start, ...path.reverse()];
      }
      if (cameFrom.has(next)) continue;
      cameFrom.set(next, node);
      queue.push(next);
    }
  }
  return undefined;
}
