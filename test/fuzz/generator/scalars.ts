// Writes numbers, strings and booleans, and what is done with them.

import { ANY, BOOLEAN, fits, INDEX, listOf, NUMBER, STRING, type Type } from './types.ts';
import type { Choice, Writer } from './writer.ts';

/** Where 32-bit and 64-bit whole numbers part ways with doubles. */
const EDGES = [
  2 ** 15,
  46341,
  2 ** 16,
  2 ** 30,
  2 ** 31,
  2 ** 31,
  2 ** 32,
  2 ** 32,
  94906266,
  2 ** 52,
  2 ** 53,
  2 ** 53,
];
const ODDITIES =
  '(-0)|(-0)|(0 / 0)|(1 / 0)|(-1 / 0)|0.1|0.5|(-0.5)|2.5|(-1.5)|0.0000001|9223372036854775808|18446744073709551616';
const MODULI = '2|3|7|10|16|256|1000|10007|1000003|65536|2147483647|2147483648|4294967296|(-3)|(-1)|1|0.5';

const signed = (number: number): string => (number < 0 ? `(${number})` : String(number));

/** `zero` and `bit` are 0 and `one` is 1. The compiler knows only that `zero` is a length and the others 0 or 1. */
export function hidden(w: Writer, number: string): string {
  return `(${number} ${w.word('- zero|* (zero + 1)|- bit|- bit|+ bit|* one')})`;
}

export function edgeNumber(w: Writer): string {
  return signed((w.pick(EDGES) + w.int(-2, 1)) * w.pick([1, 1, -1]));
}

export function numberLiteral(w: Writer): string {
  const number = w.choose([
    [12, () => signed(w.int(-3, 12))],
    [2, () => String(w.int(13, 2000))],
    [4, () => edgeNumber(w)],
    [2, () => w.word(ODDITIES)],
  ]);
  return w.chance(45) ? hidden(w, number) : number;
}

export function indexLiteral(w: Writer): string {
  const index = w.word('0|0|0|1|1|1|2|2|3|5');
  return w.chance(30) ? hidden(w, index) : index;
}

export function stringLiteral(w: Writer): string {
  const text = w.word(
    `"a"|"b"|"a"|"ab"|""|"A"|"10"|"-2.5"|"a b"|"a,b,,c"|'"q"'|"it's"|"é"|"😀"|"circle"|".75"|"longer than a short key"`,
  );
  return w.chance(20) ? `${text}.slice(zero)` : text;
}

export function booleanLiteral(w: Writer): string {
  return w.word('true|false|(zero == 0)|(zero > 0)');
}

/** Almost always `false`. */
export function rarely(w: Writer): string {
  const numbers = w.visible(NUMBER);
  return numbers.length > 0 && w.chance(60) ? `${w.recent(numbers).name} == ${w.int(2, 9)}` : 'zero > 0';
}

function template(w: Writer, value: string): string {
  const inserts = w.shuffled([value, ...w.times(0, 2, () => w.operand(ANY))]);
  const piece = (): string => w.word('||a| |$ |{x}|\\t|\\u{e9}|\\`');
  return `\`${piece()}${inserts.map((insert) => `\${${insert}}${piece()}`).join('')}\``;
}

/** Arithmetic on a record that wraps the number, or on a value that is sometimes that record and sometimes the number. */
function withOperators(w: Writer, x: string): string {
  const operators = ['+', '-', '*', '%'].map((name) => `"${name}"(a, b) = $((a?.n ?? a) ${name} (b?.n ?? b))`);
  const wrap = w.helper(`Wrapped${w.draft.prefix}`, () => `$(n) = {n = n, ${operators.join(', ')}, negate() = $(-n)}`);
  const wrapped = (value: string): string => `${w.word('||-')}${wrap}(${value})`;
  const other = w.pick([w.operand(NUMBER), wrapped(w.operand(NUMBER)), `if(${w.operand(BOOLEAN)}, 2, ${wrap}(3))`]);
  return `(${w.shuffled([wrapped(x), other]).join(` ${w.word('+|-|*|%')} `)}).n`;
}

const COMPARISONS = '==|!=|<|<=|>|>=';

export function numberOperations(w: Writer, x: string, wanted: Type): Choice[] {
  const other = (): string => w.expression(NUMBER);
  const either = (operator: string): string =>
    w.chance(60) ? `(${x} ${operator} ${other()})` : `(${other()} ${operator} ${x})`;
  const number = fits(NUMBER, wanted);
  const boolean = fits(BOOLEAN, wanted);
  return [
    [number && 14, () => either(w.word('+|+|+|-|-|*|*'))],
    [number && 2, () => either('/')],
    [number && 5, () => `(${x} % ${w.chance(70) ? w.word(MODULI) : other()})`],
    [number && 4, () => `((${x} * ${w.word('31|1999|65599|1103515245|(-1)')} + ${other()}) % ${w.word(MODULI)})`],
    [number && 2, () => `(-${x})`],
    // The only way to see the sign of a zero.
    [number && 2, () => `(1 / ${x})`],
    [
      number && 4,
      () => `${w.word('sqrt|square|math.abs|math.floor|math.floor|math.ceil|math.trunc|math.round|math.sign')}(${x})`,
    ],
    [number && 3, () => `math.${w.word('min|max|div|mod')}(${x}, ${other()})`],
    [number && 1, () => `math.clamp(${x}, ${w.word('0, 9|-1, 0|0.5, 2147483648|-1 / 0, 3')})`],
    [number && 5, () => `bits.${w.word('and|or|xor|multiply')}(${x}, ${other()})`],
    [
      number && 2,
      () =>
        `bits.${w.word('shiftLeft|shiftRight')}(${x}, ${w.chance(70) ? w.word('0|1|5|16|31|32|33|(-1)') : other()})`,
    ],
    [number && 1, () => `bits.not(${x})`],
    [wanted === INDEX && 4, () => w.pick([`bits.and(${x}, 3)`, `(bits.or(${x}, 0) % 3)`])],
    [boolean && 10, () => either(w.word(COMPARISONS))],
    [boolean && 3, () => `(${x} % ${w.int(2, 3)} == 0)`],
    [boolean && 1, () => `math.isNaN(${x})`],
    [fits(STRING, wanted) && 3, () => (w.chance(50) ? `show(${x})` : template(w, x))],
    [number && 2, () => withOperators(w, x)],
  ];
}

export function indexOperations(w: Writer, i: string, wanted: Type): Choice[] {
  const index = fits(INDEX, wanted);
  return [
    ...numberOperations(w, i, wanted),
    [index && 4, () => `(${i} + ${w.operand(INDEX)})`],
    [index && 4, () => `((${i} * ${w.int(2, 7)} + 1) % ${w.int(2, 5)})`],
    [index && 2, () => `math.div(${i}, 2)`],
  ];
}

export function stringOperations(w: Writer, s: string, wanted: Type): Choice[] {
  const other = (): string => w.operand(STRING);
  const string = fits(STRING, wanted);
  const boolean = fits(BOOLEAN, wanted);
  return [
    [string && 10, () => (w.chance(70) ? `(${s} + ${other()})` : `(${other()} + ${s})`)],
    [string && 3, () => template(w, s)],
    [string && 2, () => `${s}.${w.word('upper|lower|trim')}()`],
    [string && 2, () => `${s}.slice(${w.int(-2, 2)}, ${w.operand(INDEX)})`],
    [string && 1, () => `${s}.replace("a", ${other()})`],
    [string && 1, () => `${s}.${w.word('padStart|padEnd')}(${w.int(0, 6)}, "-")`],
    [string && 1, () => `(${s} + "xyz").at(${w.operand(INDEX)} % 3)`],
    [fits(INDEX, wanted) && 3, () => `${s}.length`],
    [fits(NUMBER, wanted) && 2, () => `(${s} + "z").codeAt(0)`],
    [fits(NUMBER, wanted) && 2, () => w.pick([`${s}.toNumber(-1)`, `${s}.indexOf("b")`])],
    [boolean && 5, () => `(${s} ${w.word(`==|==|${COMPARISONS}`)} ${other()})`],
    [boolean && 2, () => `${s}.${w.word('contains|startsWith|endsWith')}(${other()})`],
    [boolean && 1, () => `(${s} + "ab").startsWith(${other()}, ${w.int(0, 2)})`],
    [boolean && 1, () => `${s}.empty`],
    [wanted === listOf(STRING) && 4, () => `${s}.${w.word('chars()|words()|lines()|split(",")|split(",,")')}`],
  ];
}

export function booleanOperations(w: Writer, b: string, wanted: Type): Choice[] {
  const boolean = fits(BOOLEAN, wanted);
  return [
    [boolean && 2, () => `(!${b})`],
    [boolean && 5, () => `(${b} ${w.pick(['&&', '||'])} ${w.expression(BOOLEAN)})`],
    [2, () => `if(${b}, ${w.expression(wanted)}, ${w.expression(wanted)})`],
  ];
}

/** What can be done with a value of unknown kind. */
export function anyOperations(
  w: Writer,
  value: string,
  wanted: Type,
  operate: (w: Writer, value: string, type: Type, wanted: Type) => string,
): Choice[] {
  const narrowed = (inner: Writer, name: string): string => {
    const arms = inner.shuffled([NUMBER, STRING, BOOLEAN]).slice(inner.int(0, 2));
    const tests = arms.map(
      (type) =>
        `kindOf(${name}) == "${type.kind}", ${operate(inner.with({ name, type }).sized(inner.size / 3), name, type, wanted)}`,
    );
    return `if(${tests.join(', ')}, ${inner.operand(wanted)})`;
  };
  const unchecked = (inner: Writer, name: string): string => {
    const type = inner.pick([NUMBER, STRING, listOf(ANY)]);
    return `try({() = ${operate(inner, name, type, wanted)}}, {(e) = ${inner.operand(wanted)}})`;
  };
  return [
    [6, () => w.naming(value, ANY, narrowed)],
    [3, () => w.naming(value, ANY, unchecked)],
    [fits(STRING, wanted) && 4, () => `${w.word('kindOf|show')}(${value})`],
    [fits(BOOLEAN, wanted) && 4, () => `has(${value}, "${w.word('x|y|length|empty|item|Render|m')}")`],
    [fits(STRING, wanted) && 2, () => template(w, value)],
    [fits(BOOLEAN, wanted) && 2, () => `(${value} ${w.word('==|!=')} null)`],
    [
      wanted === ANY && 4,
      () => `(${value}?.${w.word('x|y|length|empty|x?.y|next?.length|upper().length|slice(os.print(0))')})`,
    ],
    [wanted === ANY && 2, () => `(${value} ?? ${w.operand(ANY)})`],
  ];
}
