// What to write in place of a member that a value lacks.

import type { Span } from '../source/source.ts';

/** What an error can say about the members of a value. */
export interface Owner {
  readonly noun: string;
  readonly keys: readonly string[];
  readonly isCallable: boolean;
  readonly builtAt: Span | undefined;
}

/** The names that other languages have for members of the library's values. */
const OTHER_NAMES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    push: ['append'],
    unshift: ['prepend'],
    add: ['append', 'set'],
    put: ['set'],
    delete: ['remove'],
    reduce: ['fold'],
    forEach: ['each'],
    includes: ['contains', 'has'],
    some: ['any'],
    every: ['all'],
    unique: ['distinct'],
    size: ['length'],
    len: ['length'],
    length: ['size'],
    get: ['at'],
    head: ['item'],
    first: ['item'],
    tail: ['next'],
    items: ['entries'],
    isEmpty: ['empty'],
    toUpperCase: ['upper'],
    toLowerCase: ['lower'],
    strip: ['trim'],
    substring: ['slice'],
    charAt: ['at'],
    charCodeAt: ['codeAt'],
  }),
);

/** `$1` stands for the key. */
const OTHER_WAYS: readonly (readonly [noun: string, key: RegExp, hint: string])[] = [
  ['this number', /^toFixed$/, 'write `import("string").fixed(number, digits)`'],
  ['this number', /^(abs|floor|ceil|round|sqrt)$/, 'write `import("math").$1(number)`'],
  ['this string', /^(match|matchAll|search)$/, 'write `import("regex").compile("pattern").find(text)`'],
  ['this string', /^(map|filter|fold|each|any|all|reverse|sort)$/, '`text.chars()` is a list, which has `$1`'],
  ['this list', /^take$/, 'write `xs.slice(0, count)`'],
  ['this list', /^(drop|skip)$/, 'write `xs.slice(count)`'],
  ['this list', /^(flat|flatten)$/, 'write `xs.flatMap({(x) = x})`'],
  ['this list', /^pop$/, '`xs.last()` is the last item, and `xs.slice(0, -1)` has the others'],
  ['this list', /^findLast$/, 'write `xs.reverse().find(fn)`'],
];

/** What is looked for in the wrong place. The library's record is known by a key that no other has. */
const ELSEWHERE: readonly (readonly [ownKey: string, key: RegExp, hint: string])[] = [
  [
    'redirect',
    /^(get|post|put|delete|fetch)$/,
    '`http` answers requests; to make one, write `import("net").fetch(url)`',
  ],
  ['atan2', /^random$/, 'write `import("os").random()`, or `import("random").seeded(seed)` for numbers that repeat'],
  ['seeded', /^(random|next|below|shuffle)$/, '`seeded(seed)` gives a generator, and `import("os").random()` a number'],
  ['iso', /^(now|today|time)$/, '`import("os").now()` is the time in ms'],
  ['iso', /^sleep$/, 'wait with `import("task").sleep(ms)`'],
  [
    'modifiers',
    /^(target|currentTarget)$/,
    "the control's state is in `event.value` and `event.checked`; `event.native()` is the browser's event",
  ],
];

/** For a key that means something elsewhere, which goes before any guess at a misspelling. */
export function foreignMemberHint(key: string, { noun, keys, builtAt }: Owner): string | undefined {
  if (builtAt) return undefined;
  const usual = OTHER_NAMES.get(key)?.find((name) => keys.includes(name));
  if (usual) return `did you mean \`${usual}\`?`;
  const elsewhere = ELSEWHERE.find(([ownKey, pattern]) => keys.includes(ownKey) && pattern.test(key));
  if (elsewhere) return elsewhere[2];
  return OTHER_WAYS.find(([owner, pattern]) => owner === noun && pattern.test(key))?.[2].replace('$1', key);
}

/** For a key that is like none of the value's. */
export function fallbackHint(key: string, { noun, keys, isCallable }: Owner): string | undefined {
  if (key === 'toString') return '`show(value)` gives any value as text';
  if (noun.includes('null')) return `test \`x == null\` first, or write \`x?.${key}\``;
  if (noun === 'this dict') return `read a key with \`get("${key}")\``;
  if (isCallable && keys.length === 0) return 'this is a function: call it first, with `(…)`';
  return noun === 'this record' && ['get', 'keys', 'values', 'entries', 'map', 'filter'].includes(key)
    ? `a dict has \`${key}\`, and \`import("dict").from(record)\` makes one`
    : undefined;
}
