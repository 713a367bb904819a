// Writes hand-made lists and trees, with the walks that the flat-list pass looks for and near misses of them.

import { type Fold, someCount } from './collections.ts';
import { BOOLEAN, type ChainType, fits, INDEX, isNumeric, listOf, NUMBER, type TreeType, type Type } from './types.ts';
import type { Choice, Writer } from './writer.ts';

type Walk =
  | 'nil'
  | 'cons'
  | 'build'
  | 'count'
  | 'itemAt'
  | 'drop'
  | 'take'
  | 'map'
  | 'filter'
  | 'append'
  | 'reverse'
  | 'sum'
  | 'fold'
  | 'setAt'
  | 'merge'
  | 'toList';

/** Gives the name of a helper, and defines it in one of its forms. */
function walk(w: Writer, type: ChainType, name: Walk): string {
  const [end, item, next] = [type.isEnd('l'), `l.${type.itemKey}`, `l.${type.nextKey}`];
  const nil = (): string => walk(w, type, 'nil');
  const cons = (): string => walk(w, type, 'cons');
  const forms: Record<Walk, () => string[]> = {
    nil: () => [`$ = ${w.word('End|Cell|')}{${type.endTag}${w.chance(12) ? ', note = "end"' : ''}}`],
    cons: () => [
      `$(head, tail) = Cell{${type.cellTag}, ${type.itemKey} = head, ${type.nextKey} = tail${type.extras}}`,
      `$(head, tail) = {${type.nextKey} = tail, ${type.cellTag}, ${type.itemKey} = head${type.extras}}`,
    ],
    build: () => [
      `$(n, f) = if(n <= 0, ${nil()}, ${cons()}(f(n), $(n - 1, f)))`,
      `$(n, f, l = ${nil()}) = if(n == 0, l, $(n - 1, f, ${cons()}(f(n), l)))`,
    ],
    count: () => [
      `$(l) = if(${end}, 0, 1 + $(${next}))`,
      `$(l) = if(${end}, 0, 1 + $(${next}))`,
      `$(l) = if(!(${end}), $(${next}) + 1, 0)`,
      `$(l, n = 0) = if(${end}, n, $(${next}, n + 1))`,
      `$(l) = if(${end}, ${w.int(0, 1)}, ${w.int(1, 2)} + $(${next}))`,
      `$(l, n = 0) = if(${end}, n, $(${next}, os.print(n) + 1))`,
    ],
    itemAt: () => [
      `$(l, i) = if(i == 0, ${item}, $(${next}, i - 1))`,
      `$(l, i) = if(i == 0, ${item}, $(${next}, i - 1))`,
      `$(l, i) = if(i ${w.word('<=|<')} ${w.int(0, 1)}, ${item}, $(${next}, i - 1))`,
      `$(l, i) = if(${end}, error("E:short"), i == 0, ${item}, $(${next}, i - 1))`,
      `$(l, i, at = 0) = if(at == i, ${item}, $(${next}, i, at + 1))`,
    ],
    drop: () => [
      `$(l, n) = if(n <= 0 || ${end}, l, $(${next}, n - 1))`,
      `$(l, n) = if(${end}, l, n == 0, l, $(${next}, n - 1))`,
    ],
    take: () => [`$(l, n) = if(n <= 0 || ${end}, ${nil()}, ${cons()}(${item}, $(${next}, n - 1)))`],
    map: () => [
      `$(l, f) = if(${end}, l, ${cons()}(f(${item}), $(${next}, f)))`,
      `$(l, f) = if(${end}, ${nil()}, {later = $(${next}, f), result = ${cons()}(f(${item}), later)}.result)`,
      `$(l, f) = if(${end}, l, update(l, {${type.itemKey} = f(${item}), ${type.nextKey} = $(${next}, f)}))`,
    ],
    filter: () => [`$(l, f) = if(${end}, l, f(${item}), ${cons()}(${item}, $(${next}, f)), $(${next}, f))`],
    append: () => [`$(l, other) = if(${end}, other, ${cons()}(${item}, $(${next}, other)))`],
    reverse: () => [`$(l, onto = ${nil()}) = if(${end}, onto, $(${next}, ${cons()}(${item}, onto)))`],
    sum: () => [
      `$(l) = if(${end}, 0, ${item} + $(${next}))`,
      `$(l) = if(${end}, 0.1, ${item} - $(${next}))`,
      `$(l, total = 0) = if(${end}, total, $(${next}, total + ${item}))`,
    ],
    fold: () => [
      `$(l, total, f) = if(${end}, total, $(${next}, f(total, ${item}), f))`,
      `$(l, total, f) = if(${end}, total, f($(${next}, total, f), ${item}))`,
    ],
    setAt: () => [
      `$(l, i, value) = if(${end}, l, i == 0, update(l, {${type.itemKey} = value}), ${cons()}(${item}, $(${next}, i - 1, value)))`,
    ],
    merge: () => [
      `$(l, m) = if(${end}, m, ${type.isEnd('m')}, l, ${item} <= m.${type.itemKey}, ${cons()}(${item}, $(${next}, m)), ${cons()}(m.${type.itemKey}, $(l, m.${type.nextKey})))`,
    ],
    toList: () => [
      `$(l, xs = []) = if(${end}, xs, $(${next}, xs.append(${item})))`,
      `$(l) = if(${end}, [], $(${next}).prepend(${item}))`,
    ],
  };
  return w.helper(name + type.id, () => w.pick(forms[name]()));
}

export function chainLiteral(w: Writer, type: ChainType): string {
  if (w.chance(40)) return `${walk(w, type, 'build')}(${someCount(w)}, ${w.giving([INDEX], type.item)})`;
  const items = w.times(0, 3, () => w.operand(type.item));
  return items.reduce((tail, head) => `${walk(w, type, 'cons')}(${head}, ${tail})`, walk(w, type, 'nil'));
}

/** Under a condition, so that the compiler cannot read the new cell without making it. */
function grown(w: Writer, type: ChainType, item: string, tail: string): string {
  return `if(zero == 0, ${walk(w, type, 'cons')}(${item}, ${tail}), ${tail})`;
}

/** What to print of a list. Counting it is also a reason to make it flat. */
export function chainViews(w: Writer, l: string, type: ChainType): string[] {
  const [count, toList] = [walk(w, type, 'count'), walk(w, type, 'toList')];
  const literals = w.without(w.scope.map(({ name }) => name)).sized(1);
  const longer = (): string => grown(w, type, literals.operand(type.item), l);
  const forked = `{fork = ${longer()}, other = ${longer()}, result = ${toList}(fork).concat(${toList}(other))}.result`;
  return [`${count}(${l})`, w.chance(60) ? forked : `${toList}(${l})`];
}

export function chainOperations(w: Writer, l: string, type: ChainType, wanted: Type, fold: Fold): Choice[] {
  const { item, itemKey, nextKey } = type;
  const same = fits(type, wanted);
  const gives = fits(item, wanted);
  const call = (name: Walk, ...values: string[]): string => `${walk(w, type, name)}(${values.join(', ')})`;
  const guarded = (use: (inner: Writer, name: string) => string): string =>
    w.naming(l, type, (inner, name) => `if(${type.isEnd(name)}, ${inner.operand(wanted)}, ${use(inner, name)})`);
  // Two lists grow from one tail, and the first is read after the second is made.
  const fork = (inner: Writer, tail: string): string => {
    const [first, second] = [inner.fresh('fork'), inner.fresh('fork')];
    const made = [first, second].map((name) => `${name} = ${grown(w, type, inner.operand(item), tail)}`);
    return `{${made.join(', ')}, shown = os.print(${call('toList', first)}), result = ${second}}.result`;
  };
  return [
    [same && 6, () => w.naming(l, type, fork)],
    [same && 14, () => call('cons', w.expression(item), l)],
    [same && 4, () => guarded((_, name) => `${name}.${nextKey}`)],
    [same && 3, () => guarded((inner, name) => call('cons', inner.operand(item), `${name}.${nextKey}`))],
    [same && 2, () => guarded((inner, name) => `update(${name}, {${itemKey} = ${inner.operand(item)}})`)],
    [same && 2, () => guarded((inner, name) => `update(${name}, {${nextKey} = ${inner.operand(type)}})`)],
    [same && 3, () => call(w.pick(['drop', 'take']), l, w.operand(w.pick([INDEX, NUMBER])))],
    [same && 4, () => call('map', l, w.giving([item], item))],
    [same && 2, () => call('filter', l, w.giving([item], BOOLEAN))],
    [same && 3, () => call('append', l, w.operand(type))],
    [same && 2, () => call('reverse', l)],
    [same && 2, () => call('setAt', l, w.operand(INDEX), w.operand(item))],
    [same && isNumeric(item) && 2, () => call('merge', l, w.operand(type))],
    [gives && 3, () => guarded((_, name) => `${name}.${itemKey}`)],
    [
      gives && 3,
      () => guarded((inner, name) => call('itemAt', name, `${inner.operand(INDEX)} % ${call('count', name)}`)),
    ],
    [
      gives && 5,
      () => `try({() = ${call('itemAt', l, w.operand(w.pick([INDEX, NUMBER])))}}, {(e) = ${w.operand(wanted)}})`,
    ],
    [fits(INDEX, wanted) && 6, () => call('count', l)],
    [fits(NUMBER, wanted) && isNumeric(item) && 4, () => call('sum', l)],
    [fits(BOOLEAN, wanted) && 3, () => `(${type.isEnd(l)})`],
    [
      fits(listOf(item), wanted) && 5,
      () => (itemKey === 'item' && w.chance(50) ? `list.from(${l})` : call('toList', l)),
    ],
    [3, () => call('fold', l, fold(w, [item], wanted))],
  ];
}

function treeWalk(w: Writer, { id }: TreeType, name: 'leaf' | 'insert' | 'size' | 'total' | 'mirror'): string {
  const forms = {
    leaf: () => '$ = Leaf{empty = true}',
    insert: () => {
      const leaf = treeWalk(w, { kind: 'tree', id }, 'leaf');
      const node = `Node{empty = false, left = ${leaf}, key = k, right = ${leaf}}`;
      return `$(t, k) = if(t.empty, ${node}, k < t.key, update(t, {left = $(t.left, k)}), update(t, {right = $(t.right, k)}))`;
    },
    size: () => '$(t) = if(t.empty, 0, $(t.left) + 1 + $(t.right))',
    total: () => '$(t, n = 0) = if(t.empty, n, $(t.right, $(t.left, n) * 3 + t.key))',
    mirror: () => '$(t) = if(t.empty, t, update(t, {left = $(t.right), right = $(t.left)}))',
  };
  return w.helper(name + id, forms[name]);
}

export function treeLiteral(w: Writer, type: TreeType): string {
  const keys = w.times(0, 3, () => w.operand(NUMBER));
  return keys.reduce((tree, key) => `${treeWalk(w, type, 'insert')}(${tree}, ${key})`, treeWalk(w, type, 'leaf'));
}

export function treeOperations(w: Writer, tree: string, type: TreeType, wanted: Type): Choice[] {
  const same = fits(type, wanted);
  return [
    [same && 10, () => `${treeWalk(w, type, 'insert')}(${tree}, ${w.expression(NUMBER)})`],
    [same && 2, () => `${treeWalk(w, type, 'mirror')}(${tree})`],
    [same && 2, () => w.naming(tree, type, (_, name) => `if(${name}.empty, ${name}, ${name}.${w.word('left|right')})`)],
    [fits(INDEX, wanted) && 4, () => `${treeWalk(w, type, 'size')}(${tree})`],
    [fits(NUMBER, wanted) && 4, () => `${treeWalk(w, type, 'total')}(${tree})`],
    [fits(BOOLEAN, wanted) && 2, () => `${tree}.empty`],
  ];
}
