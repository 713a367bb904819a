// Merges the calls that build nested elements into one block: a constant template, and the values of its holes.
//
//   html.tr({}, [html.td({class = "id"}, [id]), html.td({}, ["x"])])
//
// becomes `blockView('["tr",{},[["td",{"class":"id"},[0]],["td",{},["x"]]]]', [id])`. The calls that it replaces are
// pure, and so are dropped. runtime/browser/blocks.ts shows blocks.

import type { Skeleton } from '../../runtime/browser/view.ts';
import type { Builder } from '../ir/builder.ts';
import { constantOf, type Value } from '../ir/nodes.ts';

/** Of elements in one template. A view that is used twice is counted twice, so without a bound they could multiply. */
const MOST_ELEMENTS = 64;

/** One level of an element whose tag and attribute names are known. A part is a value, or what is known of it. */
interface Element {
  readonly tag: string;
  readonly attributes: readonly (readonly [name: string, value: Value | string])[];
  readonly children: readonly (Value | string | Element)[];
}

/** Gives a block for a call of a host function, if more of the view can be made constant. */
export function foldView(name: string, args: readonly Value[], builder: Builder): Value | undefined {
  const element = elementOf(name, args);
  if (!element) return undefined;
  const writer = new SkeletonWriter();
  const description = JSON.stringify(writer.skeletonOf(element));
  // A lone element is as quick to compare as a block is.
  if (writer.elements < 2 || writer.elements > MOST_ELEMENTS || description === constantOf(args[0])) return undefined;
  const call = (callee: string, ...operands: Value[]): Value =>
    builder.value({ kind: 'host', name: callee }, operands, 'extern');
  const holes = writer.holes.reduce((chain, hole) => call('withItem', chain, hole), call('nothingYet'));
  return call('blockView', builder.constant(description, 'extern'), holes);
}

function textOf(value: Value | string): string | undefined {
  const constant = typeof value === 'string' ? value : constantOf(value);
  return typeof constant === 'string' ? constant : undefined;
}

function hostCallOf({ definition }: Value): readonly [name: string, args: readonly Value[]] {
  return definition?.op.kind === 'host' ? [definition.op.name, definition.args] : ['', []];
}

/** What each call of `step` added, the first call first, if they lead back to `nothingYet`. */
function stepsOf(last: Value, step: string): Value[][] | undefined {
  const steps: Value[][] = [];
  for (let [name, args] = hostCallOf(last); name !== 'nothingYet'; [name, args] = hostCallOf(args[0])) {
    if (name !== step) return undefined;
    steps.push(args.slice(1));
  }
  return steps.reverse();
}

function elementOf(name: string, args: readonly Value[]): Element | undefined {
  const text = name === 'elementView' || name === 'blockView' ? textOf(args[0]) : undefined;
  const items = text === undefined ? undefined : stepsOf(args[args.length - 1], 'withItem')?.flat();
  if (text === undefined || !items) return undefined;
  // Inlining may since have shown what is in a block's holes.
  if (name === 'blockView') return filled(JSON.parse(text), items) as Element;
  const attributes = stepsOf(args[1], 'withAttribute')?.map(([key, value]) => [textOf(key), value] as const);
  if (!attributes || attributes.some(([key]) => key === undefined)) return undefined;
  return { tag: text, attributes: attributes as Element['attributes'], children: items };
}

/** Takes its holes from the front of `holes`. */
function filled(skeleton: Skeleton, holes: Value[]): Value | string | Element {
  if (typeof skeleton !== 'object') return skeleton === 0 ? (holes.shift() as Value) : skeleton;
  const [tag, attributes, children] = skeleton;
  return {
    tag,
    attributes: Object.entries(attributes).map(([name, value]) => [name, filled(value, holes) as Value | string]),
    children: children.map((child) => filled(child, holes)),
  };
}

class SkeletonWriter {
  readonly holes: Value[] = [];
  elements = 0;

  skeletonOf({ tag, attributes, children }: Element): Skeleton {
    if (++this.elements > MOST_ELEMENTS) return 0;
    const written = Object.fromEntries(attributes.map(([name, value]) => [name, this.textOrHole(value)]));
    return [tag, written, children.map((child) => this.childSkeleton(child))];
  }

  private childSkeleton(child: Value | string | Element): Skeleton {
    if (typeof child === 'string') return child;
    if ('tag' in child) return this.skeletonOf(child);
    const element = elementOf(...hostCallOf(child));
    return element ? this.skeletonOf(element) : this.textOrHole(child);
  }

  private textOrHole(value: Value | string): string | 0 {
    const text = textOf(value);
    if (text === undefined) this.holes.push(value as Value);
    return text ?? 0;
  }
}
