// Writes loops over lists, numbers and text, for the passes that work on loops.
//
// Their numbers come through text, so the compiler can guess that they are whole, but cannot prove it.

import type { Writer } from './writer.ts';

const PRELUDE = `opaque(text) = text.slice(zero).toNumber(0),
  report(e) = if(e.message.startsWith("E:"), e.message, "failed"),
  signed(x) = [x, 1 / x > 0]`;

/** The one has been overwritten by a later version, and the other is in two segments. */
const VERSIONS = `stale = list.range(0, 40 + zero).map({(i) = i % 9}), later = stale.set(2, 77).set(30, 5),
  other = later.prepend(1), joined = later.prepend(6).prepend(4)`;

const USUAL = '0|1|1|2|2|3|5|7|12';
const ODD = '-0|-1|-2|-7|0.5|2.5|2147483646|2147483647|2147483648|-2147483648|4294967295|4294967296|9007199254740991';

export function writeLoops(w: Writer, isSmall = false): string {
  const number = (oddChance = 25): string => `opaque("${w.word(w.chance(oddChance) ? ODD : USUAL)}")`;

  /** Arithmetic on these names. */
  const formula = (names: readonly string[], depth = 2): string => {
    const part = (): string => formula(names, depth - 1);
    if (depth === 0) return w.chance(75) ? w.pick(names) : w.word('1|2|3|7|(-1)|0|16807|1103515245');
    return w.choose([
      [2, part],
      [5, () => `(${part()} ${w.word('+|+|-|*')} ${part()})`],
      [3, () => `(${part()} % ${w.chance(70) ? w.word('2|3|10|1000003|2147483648') : part()})`],
      [2, () => `math.${w.word('div|div|mod|min|max')}(${part()}, ${w.chance(70) ? w.word('2|3|8|10') : part()})`],
      [1, () => `math.${w.word('trunc|ceil')}(${part()} / ${w.word('2|3')})`],
      [1, () => `${w.word('-|math.abs')}(${part()})`],
      [1, () => `bits.${w.word('and|xor')}(${part()}, ${part()})`],
    ]);
  };
  const test = (names: readonly string[]): string => `${formula(names, 1)} ${w.word('% 2 == 0|% 3 != 0|> 2|< 6')}`;
  /** Now and then it fails, or prints. */
  const work = (names: readonly string[], value = formula(names)): string =>
    w.choose([
      [6, () => value],
      [3, () => `if(${w.pick(names)} == ${w.int(0, 7)}, error("E:${w.fresh('step')}"), ${value})`],
      [1, () => `if(table.at(${w.pick(names)}) < 0, ${value}, ${value})`],
      [1, () => `{os.print(${w.pick(names)}), ${value}}`],
      [
        1,
        () =>
          `{found = table.sumBy({(t) = table.at(t + ${w.pick(names)} % 2)}), if(${test(names)} && found < 0, ${value}, ${value})}`,
      ],
    ]);

  const source = (): string =>
    w.choose([
      [4, () => w.word('table|table|stale|joined|table.slice(2)|[].concat(table)')],
      [
        2,
        () => `list.range(${number(10)}, ${w.word('8|12')} - zero).slice(0, 20)`.replace(/opaque\("-?\d{5,}"\)/, '0'),
      ],
      [3, () => `list.range(0, ${number(0)})`],
      [2, () => `list.generate(${number(0)}, {(i) = ${work(['i', 'a'])}})`],
      [1, () => `"${w.word('a😀b|é\uffff1|(x)')}".slice(zero).chars().map({(c) = ${character()}})`],
      [2, () => `${helper(producer)}(${number(0)}, [])`],
    ]);
  const character = (): string =>
    w.word(
      'c.codeAt(0)|c.length|if(c == "b", 1, 0)|if(c < "\ue000", 1, 0)|if(c >= "a", 2, 3)|c.slice(0, 1).length|if(c == sought, 1, 0)',
    );
  const helper = (form: () => string): string => w.helper(w.fresh('loop'), form);
  const producer = (): string =>
    w.pick([
      () => `$(n, out) = if(n <= 0, out, $(n - 1, out.append(${work(['n', 'a'])})))`,
      () => `$(n, out) = if(n <= 0, out, $(n - 1, if(${test(['n'])}, out.append(n).append(a), out)))`,
      () => `$(n, out) = if(n <= 0, out, $(n - 3, $(n - 2, out).append(${work(['n'])})))`,
      () => `$(n, out) = if(n <= 0, out, {longer = out.append(n), $(n - 1, if(${test(['n'])}, longer, out))})`,
      () => `$(n, out) = if(n <= 0, out, $(n - 1, out.append(out.length + n)))`,
    ])();
  const stage = (): string =>
    w.choose([
      [5, () => `.map({(x) = ${work(['x', 'a'])}})`],
      [3, () => `.filter({(x) = ${work(['x'], test(['x', 'b']))}})`],
      [2, () => `.mapIndexed({(x, i) = ${work(['x', 'i'])}})`],
      [2, () => `.flatMap({(x) = ${w.word('[x, a]|table.map({(y) = x + y})|if(x > 2, [x], [])')}})`],
      [1, () => `.zip(${source()}, {(x, y) = ${work(['x', 'y'])}})`],
      [1, () => w.word('.reverse()|.slice(1)|.concat(table)')],
    ]);
  const walker = (): string => {
    const next = (item: string): string => work(['total', item, 'b']);
    return w.pick([
      () => `$(xs, total = 0) = if(xs.empty, total, $(xs.next, ${next('xs.item')}))`,
      () => `$(xs, total = 0) = if(xs.empty || ${test(['xs.item'])}, [total, xs], $(xs.next, ${next('xs.length')}))`,
      () => `$(xs, total = 0) = if(xs.length < 2, total, $(xs.slice(${w.int(1, 2)}), ${next('xs.at(1)')}))`,
      () =>
        `$(xs, total = 0, i = 0) = if(i ${w.word('==|>=|>')} xs.length, [total, i], $(xs, ${next('xs.at(i)')}, i + 1))`,
      () =>
        `$(xs, total = 0, i = 0) = if(xs.length > i && i < a, $(xs, ${next('xs.at(i)')}, i + 1), total + xs.length)`,
      () =>
        `$(xs, total = 0, isFirst = true) = if(xs.empty, total, $(xs.next, if(isFirst, xs.item, ${next('xs.item')}), false))`,
    ])();
  };
  const pipeline = (): string => {
    const chain = source() + w.times(0, 3, stage).join('');
    return w.choose([
      [3, () => `signed(${chain}.fold(${number()}, {(total, x) = ${work(['total', 'x'])}}))`],
      [2, () => `${chain}.foldIndexed(0, {(total, x, i) = ${work(['total', 'x', 'i'])}})`],
      [2, () => `${chain}.${w.word('any|all|find|findIndex|count')}({(x) = ${work(['x'], test(['x']))}})`],
      [2, () => `${chain}.${w.word('sum()|join(",")|flatMap(signed)|max()')}`],
      [1, () => `${chain}.fold(table, {(xs, x) = xs.set(bits.and(x, 7), ${formula(['x', 'xs.item'])})})`],
      [4, () => `${helper(walker)}(${chain})`],
      [2, () => `{xs = ${chain}, xs.mapIndexed({(x, i) = x * 2 + xs.at(${w.word('i|math.div(i, 2)')})})}`],
    ]);
  };

  const counting = (): string => {
    const names = ['i', 'total', 'step'];
    const body = w.pick([
      () => `$(n - 1, i + step, ${formula(names)}, step, xs)`,
      () => `$(n - 1, ${formula(['i', 'step'], 1)}, total + xs.at(math.mod(i, xs.length)), step, xs)`,
      () => `$(n - 1, i + step, total, step, xs.set(i % 8, ${formula([...names, 'xs.at(n % 8)'])}))`,
      () => `$(n - 1, i, ${formula(names)} % 1000003 + ${w.word('stale|stale|joined')}.at(n % 32), step, xs)`,
      () => `$(n - 1, i, total, step, xs.mapIndexed({(x, j) = ${formula(['x', 'j', w.word('step|xs.item')])}}))`,
    ]);
    const loop = helper(
      () => `$(n, i, total, step, xs) = if(n <= 0, [signed(i), signed(total), xs.slice(0, 9)], ${body()})`,
    );
    const turns = w.chance(4) ? '4100' : w.word('1|3|9|40');
    return `${loop}(${turns} - zero, ${number()}, ${number()}, ${number()}, ${w.word('table|table.map({(x) = x * a})|stale')})`;
  };

  /** Rows are changed as their list is mapped, while others may still see either. */
  const grids = (): string => {
    const row = (): string => w.word('moved.at(k % 3)|moved.item|rows.last()');
    const start = w.word(
      'list.generate(3 + zero, {(i) = table.map({(x) = x + i})})|list.repeat(table.append(1), 3 + zero)|[table, table.reverse(), table]',
    );
    const swapped = w.word('rows|rows.set(k % 3, rows.at(1)).set(1, rows.at(k % 3))|rows.set(0, rows.at(2))');
    const changed = w.pick([
      () => `row.mapIndexed({(x, j) = ${work(['x', 'j', 'pivot.at(j % 8)'])}})`,
      () => `row.map({(x) = ${formula(['x', w.word('k|row.item|pivot.item')])}})`,
      () => `row.set(k % 8, ${formula(['k', 'pivot.item', 'row.at(1)'])})`,
      () => 'row.append(pivot.length)',
    ])();
    const saved = w.pick(['kept', 'kept.append(moved)', 'kept.append(rows)', 'kept.append([pivot])']);
    const loop = helper(
      () => `$(rows, k, kept) = if(k <= 0, {last = rows, earlier = kept}, {moved = ${swapped}, pivot = ${row()}, saved = ${saved},
        $(moved.mapIndexed({(row, i) = if(i == k, ${w.word('row|pivot')}, ${changed})}), k - 1, saved)})`,
    );
    return `${loop}(${start}, ${w.int(1, 5)} - zero, [])`;
  };

  const scanning = (): string => {
    const [separator, skipped] = w.shuffled(['","', '" "', '"a"']);
    const cases = w.shuffled(['"ab"', '"ad"', '"b"', '"abc"', '"ba"', '"cb"', '"é"', '""']).slice(w.int(0, 3));
    const kind = helper(
      () => `$(word) = if(${cases.map((text, index) => `word == ${text}, ${index}`).join(', ')}, word)`,
    );
    const ending = w.word('""|""|"c"|word.slice(0, 1)');
    const scan = helper(
      () => `$(text, i = 0, word = "", words = []) = if(i >= text.length, words.append(${kind}(word)), {c = text.at(i), if(
        c == ${separator}, $(text, i + 1, ${ending}, words.append(${kind}(word))),
        c == ${skipped}, $(text, i + ${w.int(1, 2)}, word, words),
        $(text, i + 1, word + c${w.word('||| + c| + "-"')}, words))})`,
    );
    const between = (): string => w.pick([separator, separator, skipped, '""']).slice(1, -1);
    return `${scan}("${w.times(0, 9, () => w.word('a|ab|ad|ac|bb|c|cc|é|éb|') + between()).join('')}".slice(zero))`;
  };

  /** The operands are known to be small and whole, and a product or a remainder may still be -0. */
  const signs = (): string =>
    `list.range(0, 7 - zero).map({(i) = {x = i - 3, y = i % 3 - 1, 1 / ${formula(['x', 'y'])} > 0}})`;

  const run = (): string =>
    w.choose([
      [12, pipeline],
      [6, counting],
      [3, grids],
      [3, scanning],
      [1, signs],
    ]);
  const runs = w.times(isSmall ? 1 : 2, isSmall ? 1 : 4, () => `os.print(try({() = ${run()}}, report))`);
  const code = [...w.draft.helpers.values(), ...runs];
  const usesVersions = code.some((text) => /stale|joined/.test(text));
  const fields = [
    PRELUDE,
    `a = ${number()}, b = ${number()}, table = list.generate(8 + zero, {(i) = i * 3 % 8})`,
    ...(code.some((text) => text.includes('sought')) ? [`sought = "${w.word('a|😀|é|a😀|(x|')}".slice(zero)`] : []),
    ...(usesVersions ? [VERSIONS] : []),
    ...code,
    usesVersions ? 'os.print([table, stale.sum(), other.sum(), joined.sum()])' : 'os.print(table)',
  ];
  return `{${fields.join(', ')}}`;
}
