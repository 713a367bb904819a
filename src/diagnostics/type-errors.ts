// The wording of type errors. The same words serve at compile time and at run time.
// Values are described as in "a number" or "a list or null".

import { CALL_KEY } from '../source/ast.ts';
import { describePlace, type Span } from '../source/source.ts';
import { fallbackHint, foreignMemberHint, type Owner } from './member-hints.ts';
import { didYouMean } from './scope-errors.ts';

export interface Problem {
  readonly message: string;
  readonly hint?: string;
  readonly notes?: readonly string[];
  /** Set when a record that was built by a literal lacks this key. */
  readonly missingKey?: string;
  /** Whether a member is missing, or a call does not fit its callee. */
  readonly sort?: 'member' | 'call';
}

export type { Owner };

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly definedAt: Span | undefined;
}

const MOST_KEYS_LISTED = 60;

function operandHint(operator: string, kinds: readonly string[]): string | undefined {
  if (operator === '==' || operator === '!=') {
    if (kinds.includes('null'))
      return `test for it first with the word itself, \`x ${operator} null\`, or give a default with \`x ?? otherwise\``;
    if (kinds.includes('a boolean')) return 'booleans have no equality: use the boolean itself, or `!x`';
    if (!kinds.every((kind) => kind === 'a number' || kind === 'a string'))
      return 'compare their fields or items instead';
  }
  if (kinds.includes('null')) return 'give a default with `x ?? otherwise`';
  if (operator === '+' && kinds.includes('a list'))
    return 'join lists with `a.concat(b)`, or add an item with `a.append(x)`';
  if (operator === '+' && kinds.includes('a string'))
    return 'turn a value into text with `show(x)`, or insert it in a template';
  if (kinds.includes('a record') && '+-*/%'.includes(operator))
    return `if that is a method, call it; a record can also define \`"${operator}"(a, b) = …\``;
  if (kinds.includes('a record')) return 'no method can define a comparison: compare a field of each instead';
  if (kinds.includes('a host value')) return 'if that is a promise, get its result with `await(promise)`';
  if (operator === '*' && kinds.includes('a string')) return 'repeat a string with `text.repeat(count)`';
  return kinds.includes('a string') ? 'read a number from a string with `text.toNumber()`' : undefined;
}

export function wrongOperands(operator: string, left: string, right: string): Problem {
  const wanted = ['-', '*', '/', '%'].includes(operator) ? 'two numbers' : 'two numbers or two strings';
  return {
    message: `\`${operator}\` needs ${wanted}, but got ${left} and ${right}`,
    hint: operandHint(operator, [left, right]),
  };
}

export function wrongOperand(operator: string, actual: string): Problem {
  if (operator === '-') return { message: `\`-\` needs a number, but got ${actual}` };
  const subject = operator === 'if' ? 'a condition must be' : `\`${operator}\` needs`;
  const hint = actual.includes('null')
    ? 'test `x != null`, or use `??`'
    : 'write a test, such as `n != 0` or `!xs.empty`';
  return { message: `${subject} a boolean, but got ${actual}`, hint };
}

function argumentHint(callee: string, parameter: string, wanted: string, actual: string): string {
  const tag = callee === 'element' ? 'element(tag, ' : `${callee}(`;
  if (parameter === 'attributes') return `attributes come first: write \`${tag}{}, […])\``;
  if (parameter === 'children') return `put the children in a list: \`${tag}{}, [child])\``;
  if (wanted === 'a list' && actual === 'a record') return '`import("list").from(x)` converts a hand-made list';
  if (wanted === 'a string' && actual === 'a number') return 'turn a value into text with `show(x)`';
  if (parameter === 'fn' && ['async', 'try', 'timeout'].includes(callee))
    return 'put the work in a function, so that it runs later: `{() = …}`';
  return wanted === 'a function' ? 'write a function as `{(x) = …}`' : `pass ${wanted}`;
}

export function wrongArgument(callee: string, parameter: string, wanted: string, actual: string): Problem {
  const message = `\`${callee}\` needs ${wanted} for \`${parameter}\`, but got ${actual}`;
  return { message, hint: argumentHint(callee, parameter, wanted, actual) };
}

const LIBRARY_HINTS: readonly (readonly [callee: RegExp, message: RegExp, hint: string])[] = [
  [/^map$/, /needs an argument/, 'to get the index too, use `mapIndexed`'],
  [/^fold$/, /takes 1 argument/, 'the function gets the total so far and an item: `{(total, item) = …}`'],
  [/^sort$/, /must give a boolean/, 'say whether `a` goes first: `{(a, b) = a < b}`'],
  [/^sort$/, /^`<` needs/, 'sort by a field with `sortBy({(x) = x.field})`, or pass `less`'],
  [/^(min|max|sortBy)$/, /^`<` needs/, 'only numbers, or only strings, have an order'],
  [/^sum$/, /a string/, 'join strings with `join()`'],
  [
    /^(set|get|getOr|has|remove)$/,
    /^`==` needs.*(list|record|boolean)/,
    'give `dict` an equality for such keys: `dict({isEqual(a, b) = …})`',
  ],
  [/^(contains|indexOf)$/, /^`==` needs.*(list|record|boolean)/, 'test each item yourself, with `any` or `findIndex`'],
];

/** A better mend for a problem that arose inside the library, knowing which of its methods the user called. */
export function hintForCall(callee: string, { message, hint }: Problem): string | undefined {
  return LIBRARY_HINTS.find(([name, pattern]) => name.test(callee) && pattern.test(message))?.[2] ?? hint;
}

export function wrongKind(wanted: string, actual: string): Problem {
  return { message: `expected ${wanted}, but got ${actual}` };
}

function ownerNotes({ keys, builtAt }: Owner): string[] {
  const shown = keys.slice(0, MOST_KEYS_LISTED).join(', ') + (keys.length > MOST_KEYS_LISTED ? ', …' : '');
  if (!builtAt) return keys.length > 0 ? [`it has: ${shown}`] : [];
  return [`it is built at ${describePlace(builtAt)} and has ${keys.length > 0 ? `the fields: ${shown}` : 'no fields'}`];
}

export function missingField(key: string, owner: Owner): Problem {
  return {
    message: `${owner.noun} has no field \`${key}\``,
    hint: foreignMemberHint(key, owner) ?? didYouMean(key, owner.keys) ?? fallbackHint(key, owner),
    notes: ownerNotes(owner),
    sort: 'member',
    missingKey: owner.builtAt ? key : undefined,
  };
}

/** `name` is the field or parameter that was called, and `hidesBuiltIn` says that a built-in has that name too. */
export function notCallable(actual: string, name: string | undefined, hidesBuiltIn: boolean): Problem {
  const recordHint =
    actual === 'a record' ? 'only a record with a nameless method, `{(x) = …}`, can be called' : undefined;
  return {
    message: name ? `\`${name}\` is ${actual}, which cannot be called` : `${actual} cannot be called`,
    hint: hidesBuiltIn
      ? `this \`${name}\` hides the built-in of that name; rename it`
      : (recordHint ?? (actual === 'a list' ? 'read an item with `xs.at(index)`' : 'leave out the brackets')),
    sort: 'call',
  };
}

function callProblem({ name, parameters, definedAt }: Signature, complaint: string, hint?: string): Problem {
  const written = `${name === CALL_KEY ? '' : name}(${parameters.join(', ')})`;
  return {
    message: `${name === CALL_KEY ? 'this function' : `\`${name}\``} ${complaint}`,
    hint: hint ?? `it takes \`${written}\``,
    notes: definedAt ? [`it is defined at ${describePlace(definedAt)}`] : [],
    sort: 'call',
  };
}

export function tooManyArguments(signature: Signature, count: number): Problem {
  const most = signature.parameters.length;
  const { name } = signature;
  const forOperator = /^[-+*/%]$/.test(name) ? `an operator gets both operands: \`"${name}"(a, b) = …\`` : undefined;
  const hint = name === 'Render' && most === 0 ? 'define it as `Render(context) = …`' : forOperator;
  return callProblem(signature, `takes ${most} argument${most === 1 ? '' : 's'}, but got ${count}`, hint);
}

export function missingArguments(signature: Signature, names: readonly string[]): Problem {
  return callProblem(signature, `needs an argument for ${names.map((name) => `\`${name}\``).join(' and ')}`);
}

export function unknownArgument(signature: Signature, name: string): Problem {
  return callProblem(signature, `has no parameter \`${name}\``, didYouMean(name, signature.parameters));
}

export function repeatedArgument(signature: Signature, name: string): Problem {
  return callProblem(signature, `got two arguments for \`${name}\``);
}

export function updateOfNonRecord(actual: string): Problem {
  const hint = actual === 'a list' || actual === 'a dict' ? 'change it with its method `set`' : undefined;
  return { message: `\`update\` needs a record, but got ${actual}`, hint };
}

export function updateOfMissingField(key: string, owner: Owner): Problem {
  return {
    message: `\`update\` cannot add the field \`${key}\` to a record that lacks it`,
    hint: didYouMean(key, owner.keys) ?? '`derive` can add it; or give the record this field where it is built',
    notes: ownerNotes(owner),
  };
}

export function updateOfOtherSort(key: string, isMethod: boolean): Problem {
  return isMethod
    ? { message: `\`${key}\` is a method, so a data field cannot replace it`, hint: `write \`${key}(…) = …\`` }
    : { message: `\`${key}\` is a data field, so a method cannot replace it`, hint: `write \`${key} = …\`` };
}

export function wrongContextKind(name: string, wanted: string, actual: string): Problem {
  return {
    message: `the context variable \`${name}\` is read as ${wanted}, but was provided as ${actual}`,
    hint: 'provide the same kind as the default, or make the default `null`',
  };
}

export function readTooEarly(key: string): string {
  return `the field \`${key}\` is read before it has been evaluated`;
}

export function forbiddenImport(specifier: string): string {
  return `code from a URL cannot import "${specifier}" unless \`withModule\` provides it`;
}

export function wrongCallbackResult(wanted: string, actual: string): Problem {
  return { message: `the function that is passed here must give ${wanted}, but gave ${actual}` };
}
