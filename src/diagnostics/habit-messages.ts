// The wording of syntax errors that come from habits of other languages. Each shows the Y way.

import type { Message } from './syntax-messages.ts';

const FUNCTION_NOTE = 'a function is a record with a nameless method';
const IF_HINT = 'write `if(condition, a, b)`';
const UPDATE_HINT = '`update(r, {x = 1})` gives a changed copy of a record';

export const arrowFunction = (arrow: string, parameters = '(x)', body = '…'): Message => ({
  message: `Y has no \`${arrow}\` functions`,
  hint: `write \`{${parameters} = ${body}}\``,
  notes: [FUNCTION_NOTE],
});

export const arrowInMethod = (arrow: string): Message => ({
  message: `a method's body follows \`=\`, not \`${arrow}\``,
  hint: 'write `=`, as in `{(x) = x + 1}`',
});

export const lambda: Message = {
  message: 'this is not how Y writes a function',
  hint: 'write `{(x) = x + 1}`',
  notes: [FUNCTION_NOTE],
};

export const functionWithoutBraces: Message = {
  message: 'a function needs braces around it',
  hint: 'write `{(x) = x + 1}`',
  notes: [FUNCTION_NOTE],
};

export const bracedBody: Message = {
  message: "a method's body follows `=`",
  hint: 'write `name(x) = x + 1`',
  notes: ['for local names, the body is a block: `name(x) = {y = x + 1, y * y}`'],
};

export const colonAfterParameters: Message = {
  message: "a method's body follows `=`, not `:`",
  hint: 'write `name(x) = x + 1`, with no type for the result',
};

export const typeAnnotation: Message = {
  message: 'Y has no type annotations',
  hint: 'remove it: the compiler works the types out',
  notes: ['a default is written with `=`, as in `scale(x, by = 2)`'],
};

export const colonInArgument = (name: string): Message => ({
  message: 'a named argument is written with `=`',
  hint: `write \`${name} = …\``,
});

export function indexing(target: string, index = 'index'): Message {
  const message = 'this is not how Y picks an item';
  if (/^["']/.test(index)) {
    return {
      message,
      hint: `write \`${target}.${index}\` for a record's field, or \`${target}.get(${index})\` for a dict`,
    };
  }
  if (index === '-1') return { message, hint: `write \`${target}.last()\`` };
  if (/:|\.\./.test(index)) return { message, hint: `write \`${target}.slice(start, end)\`` };
  return {
    message,
    hint: `write \`${target}.at(${index})\``,
    notes: ['lists and strings have `at`, and dicts have `get`'],
  };
}

export const semicolon = (atEnd: boolean): Message => ({
  message: 'Y has no semicolons',
  hint: atEnd ? 'remove it: a file is one expression' : 'write a comma, `,`',
});

export const unaryPlus: Message = {
  message: '`+` needs a value on its left',
  hint: 'remove it; `text.toNumber()` reads a number from a string',
};

export const regularExpression: Message = {
  message: 'Y has no `/…/` patterns',
  hint: 'write `import("regex").compile("pattern", "i")`',
  notes: ['there is no flag `g`: `findAll`, `split` and `replace` take every match'],
};

export const markup: Message = {
  message: 'expected an expression, but found `<`',
  hint: 'for markup, write `import("html").p({}, ["text"])`',
};

export const tuple: Message = {
  message: 'Y has no tuples',
  hint: 'write a list, `[a, b]`, or a record, `{first = a, second = b}`',
};

export const definitionOutsideRecord: Message = {
  message: 'a definition must be inside a record',
  hint: 'put braces around the definitions, and commas between them',
  notes: ['a Y file is one expression, such as `{x = 1, x + 1}`'],
};

export const assignmentToMember: Message = { message: 'a field cannot be assigned to', hint: UPDATE_HINT };

export const listPattern: Message = {
  message: 'a key cannot be in square brackets',
  hint: 'read the items of a list with `xs.at(0)`; for keys that are worked out, use a dict',
  notes: ['a pattern takes a record apart: `{a, b} = value`'],
};

export const unquotedOperator = (operator: string): Message => ({
  message: 'the name of an operator goes in quotes',
  hint: `write \`"${operator}"(a, b) = …\``,
});

export const tryStatement: Message = {
  message: '`try` is written like a call, with no `catch`',
  hint: 'write `try({() = …}, {(problem) = …})`',
};

export const importStatement: Message = {
  message: '`import` is written like a call',
  hint: 'write a field such as `{a, b} = import("./file.y")`',
};

export const prefixedString: Message = {
  message: 'a string has no prefix',
  hint: 'to insert values, write a template: `total: ${n}`, in backticks',
};

export const wordsBeforeEquals = (written: string): Message => ({
  message: `a field has one name, but this has \`${written}\``,
  hint: 'write `name = value`, or `name(a, b) = body` for a method',
  notes: ['Y has no types or modifiers before a name; a key with spaces goes in quotes'],
});

export const callWithoutParentheses = (name: string, argument = '…'): Message => ({
  message: `nothing joins \`${name}\` to what follows it`,
  hint: `to call it, write \`${name}(${argument})\`; otherwise add an operator or a comma`,
});

/** Makes a look-up from rows whose first column lists the words or symbols that share an explanation. */
function table(rows: readonly (readonly [string, string, string?])[]): (key: string) => Message | undefined {
  const entries = rows.flatMap(([keys, hint, note]) =>
    keys
      .split(' ')
      .map((key): [string, Message] => [
        key,
        { message: `Y has no \`${key}\``, hint, notes: note ? [note] : undefined },
      ]),
  );
  const messages = new Map(entries);
  return (key) => messages.get(key);
}

const ifStatement: Message = {
  message: '`if` is written like a call, with no `then` or `else`',
  hint: IF_HINT,
  notes: ['more arms may follow: `if(c1, a, c2, b, otherwise)`'],
};

const LOOP_HINT = 'use `xs.map(fn)`, `xs.fold(initial, fn)` or a method that calls itself';

const otherLeadingKeyword = table([
  [
    'function def fn fun func lambda',
    'write `name(x) = x + 1` in a record, or `{(x) = x + 1}` for a function as a value',
  ],
  ['return', 'remove it: a method gives its body, and a block its last expression'],
  ['for foreach while do loop', LOOP_HINT, '`import("list").range(0, n)` gives the numbers below `n`'],
  ['match switch case when', 'write `if(x == 1, a, x == 2, b, otherwise)`'],
  ['class struct type interface enum', 'write a method that gives a record: `point(x, y) = Point{x = x, y = y}`'],
  ['new', 'write the record itself, as in `Point{x = 1, y = 2}`'],
  ['not', 'write `!`'],
  ['throw raise', 'write `error("message")`'],
  ['typeof', 'write `kindOf(value)`'],
  ['export pub public private static', "remove it: a file's value is what it exports"],
]);

/** For a word that is followed by a value. `next` is the name after it. */
export function leadingKeyword(word: string, next: string): Message | undefined {
  if (word === 'if') return ifStatement;
  if (word === 'await') return { message: '`await` is written like a call', hint: 'write `await(promise)`' };
  if (word === 'async') {
    const notes = ['`async({() = …})` starts a task, and gives a promise of its result'];
    return { message: 'no method is marked `async`', hint: 'remove it: any method can call `await(promise)`', notes };
  }
  if (['import', 'from', 'use', 'require'].includes(word)) {
    return { message: '`import` is written like a call', hint: 'write a field such as `math = import("math")`' };
  }
  if (!['let', 'const', 'var', 'val'].includes(word)) return otherLeadingKeyword(word);
  return {
    message: `Y has no \`${word}\``,
    hint: `write \`${next} = …\` as a field of a record or block`,
    notes: [`a block ends with its result: \`{${next} = 1, ${next} + 1}\``],
  };
}

const otherInfixKeyword = table([
  ['and', 'write `&&`'],
  ['or', 'write `||`'],
  ['mod', 'write `%`, or `import("math").mod(a, b)` for the sign of `b`'],
  ['div', 'write `import("math").div(a, b)`'],
  ['is', 'compare numbers, strings and `null` with `==`; test anything else with `kindOf(value)`'],
  ['in', 'write `xs.contains(x)`, `d.has(key)` or `has(record, "name")`'],
  ['for', 'write `xs.map({(x) = …})`, after `xs.filter({(x) = …})` to leave some out'],
  ['where', 'name the parts in a block, before its result: `{x = 1, x + 1}`'],
  ['instanceof', 'write `kindOf(value)` or `has(value, "name")`, or test a tag field'],
  ['with', UPDATE_HINT],
]);

/** For a word that follows a value. */
export function infixKeyword(word: string): Message | undefined {
  return ['if', 'then', 'else', 'elif'].includes(word) ? ifStatement : otherInfixKeyword(word);
}

const bits = (call: string): string => `write \`import("bits").${call}\``;

export const foreignSymbol = table([
  ['===', 'write `==`, which never converts its operands'],
  ['!== <>', 'write `!=`'],
  ['=<', 'write `<=`'],
  ['?', IF_HINT, 'that is the Y for `condition ? a : b`'],
  ['**', 'write `import("math").pow(x, y)`, or `square(x)`'],
  ['^', 'write `import("math").pow(x, y)` for a power, or `import("bits").xor(a, b)`'],
  ['&', 'write `&&` for booleans, or `import("bits").and(a, b)`'],
  ['|', 'write `||` for booleans, `|>` for a pipe, or `import("bits").or(a, b)`'],
  ['~', bits('not(a)')],
  ['<<', bits('shiftLeft(a, count)')],
  ['>> >>>', bits('shiftRight(a, count)')],
  ['++', 'write `a + b` for strings, `a.concat(b)` for lists, or `n + 1`'],
  ['+= -= *= /= %=', 'nothing changes in Y; give the new value a name of its own', UPDATE_HINT],
  [':=', 'write `=`'],
  ['::', 'write `xs.prepend(x)` to put an item first, or `.` to reach into a module'],
  ['..', 'write `import("list").range(start, end)`'],
  ['...', 'write `a.concat(b)` for lists, or `derive(r, {x = 1})` for records'],
]);
