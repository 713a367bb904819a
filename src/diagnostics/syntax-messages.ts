// The wording of syntax errors. Those about habits from other languages are in habit-messages.ts.

import type { Expression, Item } from '../source/ast.ts';
import { MAX_FIELDS, MAX_FILE_BYTES, MAX_NESTING, MAX_OPERATIONS, MAX_PARAMETERS } from '../source/limits.ts';
import { RESERVED_WORDS, type Token } from '../source/token.ts';
import type { Diagnostic } from './diagnostic.ts';

export type Message = Pick<Diagnostic, 'message' | 'hint' | 'notes'>;
export type NameRole = 'field' | 'method' | 'parameter' | 'argument' | 'record';

const LONGEST_QUOTE = 40;

function shorten(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text;
}

function count(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function describeToken({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the file';
  if (kind === 'template') return 'a template';
  return kind === 'string' ? 'a string' : `\`${shorten(text)}\``;
}

// Limits

export const fileTooLarge: Message = {
  message: `this file is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`,
  notes: ['split it into files that import each other, or read the data at run time with `os.readFile`'],
};

export const nestedTooDeep: Message = {
  message: `brackets are nested deeper than the limit of ${MAX_NESTING}`,
  hint: 'move an inner part into a field of its own',
};

export const tooManyFields = (fields: number): Message => ({
  message: `this record has ${count(fields)} fields, and the limit is ${count(MAX_FIELDS)}`,
  hint: 'this is the first one too many',
  notes: ['split the record, or keep the data in a list or a dict'],
});

export const tooManyParameters = (parameters: number): Message => ({
  message: `this method has ${count(parameters)} parameters, and the limit is ${MAX_PARAMETERS}`,
  hint: 'this is the first one too many',
  notes: ['pass a record or a list in their place'],
});

export const tooMuchCode = (operations: number): Message => ({
  message: `this program's methods hold ${count(operations)} operations, and the limit is ${count(MAX_OPERATIONS)}`,
  hint: 'this method takes it past the limit',
  notes: ['each call, operator and `.` counts; build it as several modules, or write what repeats as data'],
});

export const tooManyErrors = (shown: number): string => `this file has more syntax errors than the ${shown} shown`;

// Tokens

export const hashComment: Message = { message: '`#` does not start a comment in Y', hint: 'write `//`' };

export const blockComment: Message = {
  message: 'Y has no `/* … */` comments',
  hint: 'start each line of the comment with `//`',
};

export const escapedQuote: Message = {
  message: 'a backslash does not escape a quote: quoted strings have no escapes',
  hint: `put the string in the other kind of quote, as in \`'say "hi"'\` or \`"it's"\``,
  notes: ['a template, in backticks, can hold both kinds'],
};

/** `before` is the line up to and including the opening quote. */
export function unclosedString(quote: string, content: string, before: string): Message {
  if (before.includes(`\\${quote}`)) return escapedQuote;
  const message = 'this string has no closing quote';
  const last = content.at(-1) ?? '';
  if (/["'“”‘’]/.test(last))
    return { message, hint: `it opens with ${quote} but ends with ${last}; use ${quote} for both` };
  if (quote === "'" && /'.*\p{L}'\p{L}/u.test(before.slice(-200))) {
    return { message, hint: `an apostrophe ends a string in single quotes; use double quotes, as in \`"it's"\`` };
  }
  return {
    message,
    hint: `add ${quote} before the end of the line`,
    notes: ['a string in quotes stays on one line; a template, in backticks, may span lines'],
  };
}

export const unclosedTemplate: Message = {
  message: 'this template has no closing backtick',
  hint: 'add one where the text ends',
};

export const unknownEscape = (written: string): Message => ({
  message: written.startsWith('\\u')
    ? 'this escape names no character'
    : `a template has no escape ${written.trim() === '\\' ? 'of a space or line end' : `\`${written}\``}`,
  hint: written.startsWith('\\u') ? 'write hex digits in braces, up to `\\u{10FFFF}`' : 'for a backslash, write `\\\\`',
  notes: [
    'the escapes are \\n, \\r, \\t, \\\\, \\`, \\$ and \\u{1F600}; a string in quotes has none, which suits paths and patterns',
  ],
});

export const templateWithNeighbour: Message = {
  message: 'a template joins with no neighbour',
  hint: 'add `+` before this, or make the two one template',
};

export function foreignQuotes(written: string): Message {
  return {
    message: `a string needs straight quotes, but ${written[0]} is a curly quote`,
    hint: `write "${shorten(written.slice(1).replace(/[“”»"‘’´']$/, ''))}"`,
    notes: ['word processors and chat programs put these in; turn off "smart quotes", or use a code editor'],
  };
}

export function badNumber(written: string): Message {
  const value = Number(written.replaceAll('_', ''));
  const plain = value.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 });
  const fits = Number.isFinite(value) && Number(plain) === value && plain.length <= LONGEST_QUOTE;
  const hint = fits ? `write \`${plain}\`` : 'write the number out in decimal digits';
  if (/^[\d.]+e[+-]?\d+$/i.test(written)) {
    const notes = fits ? undefined : ['`import("math").pow(10, n)` gives a power of ten'];
    return { message: 'numbers in Y have no exponent', hint, notes };
  }
  if (/^0(x[\da-f_]+|b[01_]+|o[0-7_]+)$/i.test(written))
    return { message: 'numbers in Y are written in decimal', hint };
  if (/^\.\d+$/.test(written)) return { message: 'a number needs a digit before its point', hint };
  if (/^[\d._]+$/.test(written) && written.includes('_'))
    return { message: 'numbers in Y have no `_` between their digits', hint };
  if (/^[\d.]+$/.test(written)) {
    return {
      message: 'a number has at most one point',
      hint: `if this is text, put it in quotes: "${shorten(written)}"`,
    };
  }
  const [, digits, rest] = /^([\d.]+)(.*)$/s.exec(shorten(written)) ?? [];
  return {
    message: `\`${shorten(written)}\` is neither a number nor a name`,
    hint: /^[nLlfFdu]$/.test(rest)
      ? `there is one kind of number; write \`${digits}\``
      : `to multiply, write \`${digits} * ${rest}\``,
    notes: ['a name cannot start with a digit'],
  };
}

export const bareDecimalPoint: Message = {
  message: 'a number needs a digit after its point',
  hint: 'remove the point, or add a `0`',
};

const LOOKALIKES: Readonly<Record<string, string>> = {
  '−': '-',
  '–': '-',
  '—': '-',
  '‐': '-',
  '‑': '-',
  '×': '*',
  '⋅': '*',
  '÷': '/',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '¬': '!',
  '、': ',',
  '。': '.',
};

export function strayCharacter(character: string): Message {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[\p{C}\p{M}]/u.test(character))
    return { message: `there is an invisible character here, ${code}`, hint: 'delete it' };
  const folded = character.normalize('NFKC');
  const meant =
    LOOKALIKES[character] ?? (folded !== character && /^[-+*/%<>!.,=:()[\]{}"']$/.test(folded) ? folded : undefined);
  if (meant) return { message: `\`${character}\` (${code}) is not the symbol that Y uses`, hint: `write \`${meant}\`` };
  return { message: `\`${character}\` has no meaning outside a string`, hint: 'remove it, or put the text in quotes' };
}

export const expectedInJson = (what: string): Message => ({ message: `JSON needs ${what} here` });

// Brackets

export const unclosedBracket = (opener: string, closer: string): Message => ({
  message: `this \`${opener}\` is never closed`,
  hint: `add the \`${closer}\` that ends it`,
});

export const strayCloser = (closer: string): Message => ({
  message: `this \`${closer}\` has no bracket to close`,
  hint: 'remove it, or add the bracket that opens it',
});

export const wrongCloser = (found: string, wanted: string, opener: string, place: string): Message => ({
  message: `this \`${found}\` does not match the open \`${opener}\``,
  hint: `write \`${wanted}\``,
  notes: [`the \`${opener}\` is at ${place}`],
});

// Expressions

export const emptyFile: Message = {
  message: 'this file has no expression',
  notes: ['a Y file is one expression, such as `"Hello"` or `{main() = import("os").print("Hello")}`'],
};

export const expectedExpression = (found: string, after: string | undefined): Message => ({
  message: `expected an expression${after ? ` after \`${after}\`` : ''}, but found ${found}`,
  hint: 'a value is missing here',
});

export const textAfterExpression = (found: string): Message => ({
  message: `expected the end of the file, but found ${found}`,
  hint: 'the expression before this is already complete',
  notes: ['a Y file is one expression; to hold several, make them the fields of a record or the items of a list'],
});

export const missingMember: Message = {
  message: 'this `.` has no name after it',
  hint: 'add the name of a field or method',
};

export const missingOptionalMember: Message = {
  message: 'this `?.` has no name after it',
  hint: 'add the name of a field or method',
  notes: ['to call what may be null, write `if(f == null, null, f(x))`; for an item, `xs?.at(index)`'],
};

export const chainedComparison: Message = {
  message: 'comparisons do not chain',
  hint: 'join two comparisons with `&&`, as in `a < b && b < c`',
};

export const arithmeticAfterPipe = (operator: string): Message => ({
  message: `\`${operator}\` cannot follow the right side of \`|>\``,
  hint: `put the pipe in parentheses, as in \`(x |> f) ${operator} 1\``,
});

export const operatorAfterPipe: Message = {
  message: 'the right side of `|>` must be a call or something to call',
  hint: 'put the operator before the whole pipe, as in `!(x |> f)`',
};

export const misplacedEquals: Message = {
  message: '`=` only defines a field, a default or a named argument',
  hint: 'to compare, write `==`',
  notes: ['nothing can be assigned to; `update(r, {x = 1})` gives a changed copy of a record'],
};

// Sequences

export const missingComma = (between: string): Message => ({
  message: `a comma is missing between these ${between}`,
  hint: 'add `,` here',
});

export const extraComma: Message = { message: 'this comma has nothing before it', hint: 'remove it' };

const CLOSERS = {
  fields: '}',
  items: ']',
  arguments: ')',
  parameters: ')',
  names: '}',
  group: ')',
  insert: '}',
} as const;

export const expectedSeparator = (within: keyof typeof CLOSERS, found: string): Message => ({
  message: `expected ${within === 'group' || within === 'insert' ? '' : 'a comma or '}\`${CLOSERS[within]}\`, but found ${found}`,
  hint:
    within === 'parameters'
      ? 'a parameter is a name, or `name = default`'
      : `is an operator${within === 'group' || within === 'insert' ? '' : ' or a comma'} missing before this?`,
});

// Fields, parameters and arguments

export const expectedField = (found: string): Message => ({
  message: `expected a field, but found ${found}`,
  hint: 'a field is `name = value` or `name(parameters) = body`',
});

export const expectedEquals = (found: string): Message => ({
  message: `expected \`=\` after the field's name, but found ${found}`,
  hint: 'a field is `name = value` or `name(parameters) = body`',
});

export const missingBody: Message = {
  message: 'this method has no body',
  hint: 'add `=` and its result',
};

export const numberAsKey = (key: string): Message => ({
  message: 'a number cannot be a key',
  hint: `put it in quotes, "${shorten(key)}", or use a dict`,
});

export const keyNeedsQuotes = (key: string): Message => ({
  message: 'a name cannot hold `-`',
  hint: `put the key in quotes: "${key}"`,
});

export const templateAsKey: Message = {
  message: 'a template cannot be a key',
  hint: 'put the key in quotes, or use a dict for keys that are worked out',
};

export const badPattern: Message = {
  message: 'a pattern lists one or more plain names',
  hint: 'write `{a, b} = value`',
  notes: ['for another name, a default or a nested member, write a field: `first = value.a ?? 0`'],
};

export const bareInRecord = (name: string): Message => ({
  message: `this expression has no key, but ${name ? `\`${name}{…}\` is a record` : 'these braces end with a field, so they are a record'}`,
  hint: 'write `key = …`',
  notes: [`a block ${name ? 'has no name, and ' : ''}ends with the expression that it gives`],
});

/** `value` is a name or literal that stands alone among `items`. */
export function idleItem(value: Expression, items: readonly Item[]): Message {
  const names = items.flatMap((item) => (item.kind === 'bare' && item.value.kind === 'name' ? item.value.text : []));
  const shown =
    names.length === items.length && names.length <= 4 && names.every((name) => !RESERVED_WORDS.has(name))
      ? names
      : ['x', 'y'];
  const record = `\`{${shown.join(', ')}}\` is written \`{${shown.map((name) => `${name} = ${name}`).join(', ')}}\``;
  return {
    message: `this ${value.kind === 'name' ? `\`${shorten(value.text)}\`` : value.kind} is neither a field nor the result of a block`,
    hint: `the record ${record}`,
    notes: ['a list is `[a, b]`'],
  };
}

export const namelessMethodInBlock: Message = {
  message: 'a block cannot have a nameless method',
  hint: 'for a function with several steps, give them braces of their own: `{(x) = {a, b}}`',
};

export const expectedParameter = (found: string): Message => ({
  message: `expected the name of a parameter, but found ${found}`,
  hint: 'name the parameter, and take it apart in the body: `f(p) = {{x, y} = p, x + y}`',
});

export function reservedWord(word: string, role: NameRole): Message {
  const message = `\`${word}\` is reserved, so it cannot name ${role === 'argument' ? 'an' : 'a'} ${role}`;
  if (role === 'field') return { message, hint: `choose another name, or put the key in quotes: "${word}"` };
  if (role === 'parameter' && word === 'self')
    return { message, hint: 'remove it: every named method has `self` already' };
  return { message, hint: 'choose another name' };
}

export const requiredAfterDefault = (name: string, optional: string): Message => ({
  message: `the required parameter \`${name}\` comes after \`${optional}\`, which has a default`,
  hint: `move it before \`${optional}\`, or give it a default too`,
});

export const positionalAfterNamed = (named: string): Message => ({
  message: `this positional argument comes after the named argument \`${named}\``,
  hint: `move it before \`${named}\`, or name it too`,
});

export const assignmentAsCondition = (name: string): Message => ({
  message: `\`${name} = …\` is a named argument, and \`if\` takes none`,
  hint: `to compare, write \`${name} == …\``,
});
