// Finds the old child that each new one takes over, where there are keys, nested lists or `html.map`s.

import { read } from './dom.ts';
import type { Shown } from './shown.ts';
import type { Tree, View } from './view.ts';

/** A child, with the nested lists and maps around it taken away. */
interface Slot extends Pick<Shown, 'place' | 'list' | 'mappers'> {
  readonly view: Tree;
  shown?: Shown;
}

/** How far a child with a key may have moved. The nearest is taken, since two lists can use the same keys. */
const REACHES = ['nowhere', 'in its list', 'anywhere'] as const;

/** Gives nothing if the children can be matched by their indexes. */
export function matchChildren(
  parent: Shown,
  views: readonly View[],
  create: (parent: Shown, view: View, place: number) => Shown,
): Shown[] | undefined {
  if (views.every(isPlain) && parent.children.every(standsPlainly)) return undefined;
  const slots: Slot[] = [];
  for (let place = 0; place < views.length; place++) addSlots(slots, views[place], place, undefined, undefined);
  const spare = matchEnds(parent.children, slots);
  if (spare.length > 0) matchRest(spare, slots);
  return slots.map(({ view, place, list, mappers, shown = create(parent, view, place) }) => {
    shown.wanted = view;
    shown.place = place;
    shown.list = list;
    shown.mappers = mappers;
    return shown;
  });
}

function isPlain(view: View): boolean {
  return typeof view === 'string' || (view.key === undefined && view.tag[0] !== '#');
}

function standsPlainly({ view, place, list, mappers }: Shown, index: number): boolean {
  return place === index && !list && !mappers && isPlain(view);
}

function addSlots(slots: Slot[], child: View, place: number, list: Slot['list'], mappers: Slot['mappers']): void {
  const view = child as Tree;
  if (view.tag === '#map') addSlots(slots, view.children[0], place, list, [view.attributes.onmap, ...(mappers ?? [])]);
  else if (view.tag !== '#list') slots.push({ view, place, list, mappers, shown: undefined });
  else {
    const inner = `${list ?? ''}/${place}`;
    for (const [index, each] of view.children.entries()) addSlots(slots, each, index, inner, mappers);
  }
}

function fits(shown: Shown, { view, place, list }: Slot, reach: (typeof REACHES)[number]): boolean {
  const { tag, key, site } = shown.view as Tree;
  if (tag !== view.tag || key !== view.key) return false;
  if (shown.place === place && shown.list === list) return true;
  // Tasks that are written in two places do different jobs, whatever their keys.
  if (key === undefined || site !== view.site) return false;
  return reach === 'anywhere' || (reach === 'in its list' && shown.list === list);
}

/** Most children keep their distance from the start or from the end. Gives the old ones that are left. */
function matchEnds(old: readonly Shown[], slots: readonly Slot[]): Shown[] {
  const takes = (slot: Slot | undefined, shown: Shown): boolean => {
    if (!slot || slot.shown || !fits(shown, slot, 'in its list')) return false;
    slot.shown = shown;
    return true;
  };
  const growth = slots.length - old.length;
  return old.filter((shown, index) => !takes(slots[index], shown) && !takes(slots[index + growth], shown));
}

function matchRest(spare: readonly Shown[], slots: readonly Slot[]): void {
  const nameOf = ({ view, list, place }: Shown | Slot): string => (view as Tree).key ?? `${list} ${place}`;
  const byName = Map.groupBy(spare, nameOf);
  const open = slots.filter((slot) => !slot.shown && byName.has(nameOf(slot)));
  for (const reach of REACHES) {
    for (const slot of open) {
      const candidates = slot.shown ? [] : (byName.get(nameOf(slot)) as Shown[]);
      const index = candidates.findIndex((shown) => fits(shown, slot, reach));
      if (index >= 0) [slot.shown] = candidates.splice(index, 1);
    }
  }
}

/** The fewest children to move. Moving a node takes the focus from it, so the one that has it is never among them. */
export function movedChildren(old: Shown[], children: Shown[], container: Node): Set<Shown> | undefined {
  const before = old.filter(({ parent }) => parent);
  let inOrder = 0;
  for (const child of children) if (child === before[inOrder]) inOrder++;
  if (inOrder === before.length) return undefined;

  const indexes = new Map(before.map((child, index) => [child, index]));
  let order = children.flatMap((child) => indexes.get(child) ?? []);
  let focused = (Node.prototype.getRootNode.call(container) as Document).activeElement as Node | null;
  while (focused && read(focused, 'parentNode') !== container) focused = read(focused, 'parentNode');
  const fixed = before.findIndex(({ nodes }) => nodes.includes(focused as ChildNode));
  const fixedAt = order.indexOf(fixed);
  if (fixed >= 0) order = order.filter((index, at) => Math.sign(index - fixed) === Math.sign(at - fixedAt));

  const staying = longestRise(order);
  return new Set(before.filter((_, index) => !staying.has(index)));
}

/** A longest increasing subsequence of distinct numbers, by patience sorting. */
function longestRise(numbers: readonly number[]): Set<number> {
  const ends: number[] = [];
  const earlier: number[] = [];
  for (const number of numbers) {
    let low = 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (ends[middle] < number) low = middle + 1;
      else high = middle;
    }
    earlier[number] = ends[low - 1];
    ends[low] = number;
  }
  const rise = new Set<number>();
  for (let number = ends.at(-1); number !== undefined; number = earlier[number]) rise.add(number);
  return rise;
}
