// Writes nested records that reuse a handful of names, to try the rules of scope, cycles, order, `self` and `super`.
// A name tells its kind: `a`, `b` and `c` are numbers, `f` and `g` methods, `k` a function, `r` and `s` records with
// `a`, `b` and `f`. Each call passes `n - 1`, so recursion ends.

import type { Writer } from './writer.ts';

interface Place {
  readonly depth: number;
  /** Whether `self` is a record with `a`, `b` and `f`. */
  readonly hasSelf: boolean;
  readonly hasSuper?: boolean;
}

const OUTERMOST =
  'a = 1, b = 2, c = 3 - zero, n = 2, f(n) = 4, g(n) = 5, k = {(n) = 6}, r = {a = 7, b = 8, f(n) = a}, s = r';

export function writeTangle(w: Writer): string {
  const inside = (place: Place): Place => ({ ...place, depth: place.depth - 1 });

  const number = (outer: Place): string => {
    const place = inside(outer);
    const deep = place.depth >= 0;
    return w.choose([
      [deep ? 3 : 7, () => `os.print(${w.int(10, 99)})`],
      [!deep && 1, () => String(w.int(10, 99))],
      [deep ? 4 : 9, () => w.word('a|b|c')],
      [3, () => `${w.word('f|g|k')}(n - 1)`],
      [deep && 4, () => `(${number(place)} * 3 + ${number(place)})`],
      [deep && 2, () => `if(${w.word('zero == 0|zero > 0|true')}, ${number(place)}, ${number(place)})`],
      [deep && 5, () => `${record(place)}.${w.word('a|b|f(n - 1)|f(n - 1)')}`],
      [deep && 3, () => `{${fields(place, [], [`result = ${number(place)}`])}}.result`],
      [
        deep && 3,
        () =>
          `{${fields(
            place,
            [],
            w.times(0, 2, () => `os.print(${number(inside(place))})`),
          )}, ${number(place)}}`,
      ],
      [!!place.hasSuper && 4, () => 'super.f(n - 1)'],
      [deep && 3, () => `${callable(place)}(n - 1)`],
      [deep && 1, () => `[n - 1].map(${callable(place)}).item`],
      [deep && 1, () => `try({() = ${number(place)}}, {(e) = -1})`],
    ]);
  };

  const method = (name: string, place: Place): string => {
    const second = w.chance(20) ? `, ${w.word('a|b|c')} = ${number(inside(place))}` : '';
    return `${name}(n${second}) = if(n < 0, 0, ${number(place)})`;
  };

  const callable = (place: Place): string =>
    w.choose([
      [3, () => w.word('f|g|k')],
      [4, () => `{${method('', place)}}`],
      [1, () => `{${w.word('a|b|c')} = ${number(place)}, ${method('', place)}}`],
      [1, () => `${record(inside(place))}.f`],
    ]);

  const record = (place: Place): string =>
    w.choose([
      [3, () => w.word('r|s')],
      [place.hasSelf && 4, () => 'self'],
      [place.depth >= 0 && 4, () => `{${fields(place, ['a', 'b', 'f'])}}`],
      [
        place.depth >= 0 && 3,
        () => {
          const changed = w.shuffled(['a', 'b', 'f']).slice(0, w.int(1, 3));
          const patch = changed.map((name) => field(name, place, true, true));
          return `${w.word('update|derive')}(${record(inside(place))}, {${patch.join(', ')}})`;
        },
      ],
    ]);

  const field = (name: string, place: Place, isWhole: boolean, isPatch = false): string => {
    if (name === 'f' || name === 'g') return method(name, { ...place, hasSelf: isWhole, hasSuper: isPatch });
    if ((name === 'a' || name === 'b') && w.chance(12)) return `{${name}} = ${record(inside(place))}`;
    if (name === 'k') return `k = ${callable(place)}`;
    return `${name} = ${name === 'r' || name === 's' ? record(inside(place)) : number(place)}`;
  };

  const fields = (place: Place, required: string[], more: string[] = []): string => {
    const names = new Set([...required, ...w.times(1, 3, () => w.word('a|b|c|c|f|g|k|r|s'))]);
    const isPattern = names.has('a') && names.has('b') && w.chance(20);
    const singles = [...names].filter((name) => !isPattern || (name !== 'a' && name !== 'b'));
    const written = singles.map((name) => field(name, place, required.length > 0));
    if (isPattern) written.push(`{b, a} = ${record(inside(place))}`);
    return w.shuffled([...written, ...more]).join(', ');
  };

  const top = { depth: w.int(2, 3), hasSelf: false };
  const body = `{${fields(top, [], [`result = ${number({ ...top, depth: 2 })}`])}}.result`;
  return `{${OUTERMOST}, result = os.print(${body})}.result`;
}
