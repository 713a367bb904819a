// Writes the library's lists and dicts, and what is done with them.

import type { Operate } from './records.ts';
import { hidden } from './scalars.ts';
import {
  BOOLEAN,
  type DictType,
  fits,
  INDEX,
  isNumeric,
  type ListType,
  listOf,
  NUMBER,
  STRING,
  type Type,
} from './types.ts';
import type { Choice, Writer } from './writer.ts';

/** Now and then long enough to outgrow a first block of storage. */
export function someCount(w: Writer): string {
  const count = String(
    w.choose([
      [120, () => w.int(2, 6)],
      [8, () => w.int(0, 1)],
      [16, () => w.int(7, 40)],
      [4, () => w.int(60, 140)],
      [2, () => w.pick([256, 4096, 4096]) + w.int(-1, 9)],
    ]),
  );
  return w.chance(50) ? hidden(w, count) : count;
}

export function listLiteral(w: Writer, { item }: ListType): string {
  return w.choose([
    [8, () => `[${w.times(1, 4, () => w.operand(item)).join(', ')}]`],
    [1, () => '[]'],
    [3, () => `list.repeat(${w.operand(item)}, ${someCount(w)})`],
    [3, () => `list.generate(${someCount(w)}, ${w.giving([INDEX], item)})`],
    [3, () => `list.range(0, ${someCount(w)}).map(${w.giving([INDEX], item)})`],
    [isNumeric(item) && 5, () => `list.range(${w.int(0, 1)}, ${someCount(w)})`],
    [
      item === NUMBER && 2,
      () =>
        `list.range(${w.word('5, -3, -2|0, 1, 0.3|2147483645, 2147483650|4294967299, 4294967293, -2|-0, 3|-0, -2, -1')})`,
    ],
  ]);
}

/** Usually in range; else the failure is part of the test. */
function indexed(
  w: Writer,
  xs: string,
  type: ListType,
  wanted: Type,
  use: (w: Writer, xs: string, index: string) => string,
): string {
  return w.naming(xs, type, (inner, name) => {
    const within = (): string => use(inner, name, `${inner.operand(INDEX)} % ${name}.length`);
    const checked = (guard: Writer, index: string): string =>
      `if(${index} ${guard.word('<|<|<|<=')} ${name}.length, ${use(guard, name, index)}, ${guard.operand(wanted)})`;
    return inner.choose([
      [4, within],
      [3, () => `if(${name}.empty, ${inner.operand(wanted)}, ${within()})`],
      [3, () => inner.naming(inner.operand(INDEX), INDEX, checked)],
      [1, () => use(inner, name, inner.pick(['0', `${name}.length - 1`]))],
      [2, () => `try({() = ${use(inner, name, inner.operand(NUMBER))}}, {(e) = ${inner.operand(wanted)}})`],
    ]);
  });
}

/** Reads two items, and stores a change of each, in its own place or the other's. */
function revised(w: Writer, xs: string, type: ListType, operate: Operate): string {
  return w.naming(xs, type, (inner, name) => {
    const [i, j, a, b] = [INDEX, INDEX, type.item, type.item].map((each) => inner.variable(each));
    const places = [i, j].map((index) => `${index.name} = ${inner.operand(INDEX)} % ${name}.length`);
    const reads = `${a.name} = ${name}.at(${i.name}), ${b.name} = ${name}.at(${j.name})`;
    const body = inner
      .without([name])
      .with(a, b)
      .sized(Math.max(1, inner.size / 4));
    const sets = inner.times(1, 3, (index) => {
      const [place, item] = index % 2 === 0 ? [i, a] : [j, b];
      return `.set(${place.name}, ${operate(body, (inner.chance(75) ? item : inner.pick([a, b])).name, type.item, type.item)})`;
    });
    return `if(${name}.empty, ${name}, {${places.join(', ')}, ${reads}, result = ${name}${sets.join('')}}.result)`;
  });
}

export type Fold = (w: Writer, others: Type[], wanted: Type) => string;

export function listOperations(
  w: Writer,
  xs: string,
  type: ListType,
  wanted: Type,
  fold: Fold,
  operate: Operate,
): Choice[] {
  const { item } = type;
  const same = fits(type, wanted);
  const gives = fits(item, wanted);
  const mapped = wanted.kind === 'list' ? wanted.item : undefined;
  const result = mapped ?? item;
  const ordered = isNumeric(item) || item === STRING;
  const test = (): string => w.giving([item], BOOLEAN).replace('{(', w.chance(15) ? '{condition(' : '{(');
  const guarded = (member: string): string =>
    w.naming(xs, type, (inner, name) => `if(${name}.empty, ${inner.operand(wanted)}, ${name}.${member})`);
  const swap = (inner: Writer, name: string, index: string): string =>
    `${name}.set(0, ${name}.at(${index})).set(${index}, ${inner.pick([`${name}.at(0)`, `${name}.item`])})`;
  const changeInside = (inner: Writer, name: string, index: string): string =>
    inner.naming(
      index,
      INDEX,
      (place, i) =>
        `${name}.set(${i}, ${operate(place.sized(Math.max(1, w.size / 3)), `${name}.at(${i})`, item, item)})`,
    );
  const sortKey = (): string => w.word('{(a) = show(a).length}|{(a) = [show(a).length % 2, show(a)]}');
  const groupKey = (): string => w.giving([item], w.pick([INDEX, STRING]));
  const stage = (): string => (w.chance(50) ? `.filter(${test()})` : `.map(${w.giving([item], item)})`);
  return [
    [
      same && (item.kind === 'record' || item.kind === 'list' ? 20 : 3),
      () => indexed(w, xs, type, wanted, changeInside),
    ],
    // A chain whose lists need never be made.
    [w.size > 1 && 4, () => operate(w.sized(w.size / 2), xs + w.times(1, 2, stage).join(''), type, wanted)],
    [
      same && 10,
      () => indexed(w, xs, type, wanted, (inner, name, index) => `${name}.set(${index}, ${inner.expression(item)})`),
    ],
    [same && 2, () => indexed(w, xs, type, wanted, swap)],
    [same && (item.kind === 'record' || item.kind === 'list' ? 25 : 5), () => revised(w, xs, type, operate)],
    [same && 10, () => `${xs}.append(${w.expression(item)})`],
    [same && 4, () => `${xs}.prepend(${w.expression(item)})`],
    [same && 2, () => `${xs}.concat(${w.operand(type)})`],
    [same && 2, () => `${xs}.slice(${w.int(-3, 2)}${w.word('||, 3|, -1')})`],
    [same && 1, () => `${xs}.reverse()`],
    [same && 3, () => guarded('next')],
    [same && 4, () => `${xs}.filter(${test()})`],
    [same && 1, () => `${xs}.each(os.print)`],
    [same && ordered && 1, () => `${xs}.sort(${w.word('|{(a, b) = a > b}')})`],
    [same && 1, () => `${xs}.sortBy(${sortKey()}${w.word('||, descending = true')})`],
    [same && 2, () => `${xs}.${w.word('takeWhile|dropWhile')}(${test()})`],
    [same && 2, () => `${xs}.partition(${test()}).${w.word('yes|no')}`],
    [same && 1, () => `${xs}.chunks(${w.int(1, 3)}).reverse().flatMap({(a) = ${w.word('a|a.append(a.item)')}})`],
    [same && 1, () => `${xs}.groupBy(${groupKey()}).values().flatMap({(a) = a})`],
    [same && ordered && 1, () => `${xs}.distinct()`],
    [!!mapped && 7, () => `${xs}.map(${w.giving([item], result)})`],
    [!!mapped && 2, () => `${xs}.mapIndexed(${w.giving([item, INDEX], result)})`],
    [!!mapped && 1, () => `${xs}.flatMap(${w.giving([item], wanted)})`],
    [
      !!mapped && 1,
      () =>
        w.naming(xs, type, (inner, name) => `${name}.zip(${name}.reverse(), ${inner.giving([item, item], result)})`),
    ],
    [gives && 8, () => indexed(w, xs, type, wanted, (_, name, index) => `${name}.at(${index})`)],
    [gives && 3, () => guarded(w.word('item|last()'))],
    [
      gives && 2,
      () =>
        w.pick([
          () => `${xs}.find(${test()}, ${w.operand(item)})`,
          () => `(${xs}.find(${test()}) ?? ${w.operand(item)})`,
        ])(),
    ],
    [gives && ordered && 1, () => guarded(w.word('min()|max()'))],
    [gives && 1, () => guarded(`${w.word('minBy|maxBy')}(${sortKey()})`)],
    [1, () => `(${xs}.findMap(${w.giving([item], { kind: 'maybe', inner: wanted })}) ?? ${w.operand(wanted)})`],
    [fits(INDEX, wanted) && 3, () => `${xs}.length`],
    [fits(INDEX, wanted) && 1, () => `${xs}.countBy(${groupKey()}).${w.word('size|values().find({(a) = true}, 0)')}`],
    [fits(NUMBER, wanted) && 2, () => `${xs}.sumBy(${w.giving([item], NUMBER)})`],
    [fits(INDEX, wanted) && 1, () => `${xs}.count(${test()})`],
    [fits(NUMBER, wanted) && 1, () => `${xs}.findIndex(${test()})`],
    [fits(NUMBER, wanted) && isNumeric(item) && 4, () => `${xs}.sum()`],
    [fits(BOOLEAN, wanted) && 2, () => `${xs}.empty`],
    [fits(BOOLEAN, wanted) && 3, () => `${xs}.${w.word('any|all')}(${test()})`],
    [fits(BOOLEAN, wanted) && ordered && 2, () => `${xs}.contains(${w.operand(item)})`],
    [fits(STRING, wanted) && 3, () => `${xs}.join("-")`],
    [w.size > 2 ? 6 : 1, () => `${xs}.fold(${fold(w, [item], wanted)})`],
    [w.size > 2 && 2, () => `${xs}.foldIndexed(${fold(w, [item, INDEX], wanted)})`],
  ];
}

export function dictLiteral(w: Writer, { empty, key, value }: DictType): string {
  return empty + w.times(0, 3, () => `.set(${w.operand(key)}, ${w.operand(value)})`).join('');
}

export function dictOperations(w: Writer, d: string, type: DictType, wanted: Type, fold: Fold): Choice[] {
  const key = (): string => w.operand(type.key);
  const same = fits(type, wanted);
  const gives = fits(type.value, wanted);
  const withKey = (use: (inner: Writer, name: string, k: string) => string): string =>
    w.naming(d, type, (outer, name) =>
      outer.naming(outer.operand(type.key), type.key, (inner, k) => use(inner, name, k)),
    );
  return [
    [same && 10, () => `${d}.set(${key()}, ${w.expression(type.value)})`],
    [
      same && type.value === NUMBER && 5,
      () => withKey((_, name, k) => `${name}.set(${k}, ${name}.getOr(${k}, 0) + 1)`),
    ],
    [same && 4, () => `${d}.remove(${key()})`],
    [same && 5, () => `${d}.update(${key()}, ${w.operand(type.value)}, ${w.giving([type.value], type.value)})`],
    [same && 2, () => `${d}.map(${w.giving([type.key, type.value], type.value)})`],
    [same && 2, () => `${d}.filter(${w.giving([type.key, type.value], BOOLEAN)})`],
    [same && 2, () => `${d}.merge(${w.operand(type)})`],
    [gives && 5, () => `${d}.getOr(${key()}, ${w.operand(type.value)})`],
    [
      gives && 3,
      () => withKey((inner, name, k) => `if(${name}.has(${k}), ${name}.get(${k}), ${inner.operand(wanted)})`),
    ],
    [fits(INDEX, wanted) && 3, () => `${d}.size`],
    [fits(BOOLEAN, wanted) && 3, () => `${d}.has(${key()})`],
    [fits(listOf(type.key), wanted) && 4, () => w.pick([`${d}.keys()`, `${d}.entries().map({(e) = e.key})`])],
    [fits(listOf(type.value), wanted) && 4, () => `${d}.values()`],
    [2, () => `${d}.fold(${fold(w, [type.key, type.value], wanted)})`],
  ];
}
