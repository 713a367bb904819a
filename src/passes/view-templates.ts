// Merges the calls that build nested elements into one block: a constant template, and the values of its holes.
//
//   html.tr({}, [html.td({class = "id"}, [id]), html.td({}, ["x"])])
//
// becomes `blockView('["tr",{},[["td",{"class":"id"},[0]],["td",{},["x"]]]]', [id])`. The calls that it replaces are
// pure, and so are dropped. runtime/browser/blocks.ts shows blocks.

import type { Outline } from '../../runtime/browser/view.ts';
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
  const writer = new OutlineWriter();
  const description = JSON.stringify(writer.outlineOf(element));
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
function filled(outline: Outline, holes: Value[]): Value | string | Element {
  if (typeof outline !== 'object') return outline === 0 ? (holes.shift() as Value) : outline;
  const [tag, attributes, children] = outline;
  return {
    tag,
    attributes: Object.entries(attributes).map(([name, value]) => [name, filled(value, holes) as Value | string]),
    children: children.map((child) => filled(child, holes)),
  };
}

class OutlineWriter {
  readonly holes: Value[] = [];
  elements = 0;

  outlineOf({ tag, attributes, children }: Element): Outline {
    if (++this.elements > MOST_ELEMENTS) return 0;
    const written = Object.fromEntries(attributes.map(([name, value]) => [name, this.textOrHole(value)]));
    return [tag, written, children.map((child) => this.childOutline(child))];
  }

  private childOutline(child: Value | string | Element): Outline {
    if (typeof child === 'string') return child;
    if ('tag' in child) return this.outlineOf(child);
    const element = elementOf(...hostCallOf(child));
    return element ? this.outlineOf(element) : this.textOrHole(child);
  }

  private textOrHole(value: Value | string): string | 0 {
    const text = textOf(value);
    if (text === undefined) this.holes.push(value as Value);
    return text ?? 0;
  }
}
