// The wording of errors and warnings about names, cycles, modules and special forms.

import { CALL_KEY, type Call, type Expression, type Field, type Label, type Name } from '../source/ast.ts';
import { describePlace, lineStarts, positionAt, type Source, type Span } from '../source/source.ts';
import type { Diagnostic } from './diagnostic.ts';
import { closestName } from './suggest.ts';

function error(span: Span, message: string, hint?: string, ...notes: string[]): Diagnostic {
  return { severity: 'error', span, message, hint, notes };
}

function warning(span: Span, message: string, hint?: string, ...notes: string[]): Diagnostic {
  return { severity: 'warning', span, message, hint, notes };
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const closest = closestName(name, candidates);
  return closest === undefined ? undefined : `did you mean \`${closest}\`?`;
}

const FOREIGN_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(print|println|puts|console)$/, 'print with `import("os").print(value)`'],
  [/^(this)$/, 'the record that a method was called on is `self`'],
  [/^(undefined|nil|None|NULL)$/, 'the absent value is `null`'],
  [/^(True|False)$/, 'write `$1`'],
  [/^(str|String|toString)$/, '`show(value)` gives any value as text'],
  [/^(len)$/, 'a list or string has the field `length`: `xs.length`'],
  [/^(typeof|type)$/, '`kindOf(value)` gives the kind of a value'],
  [/^(range)$/, 'write `import("list").range(start, end)`'],
  [/^(abs|floor|ceil|round|min|max|pow|sin|cos|pi)$/, 'write `import("math").$1`'],
  [/^(Date|datetime)$/, '`import("os").now()` is the time in ms, and `import("time")` reads and writes dates'],
  [/^(parseInt|int)$/, 'read a number with `text.toNumber()`, and round it down with `import("math").floor(x)`'],
  [/^(parseFloat|Number|float)$/, 'read a number with `text.toNumber()`'],
  [/^(RegExp)$/, 'write `import("regex").compile("pattern")`'],
  [/^(fetch)$/, 'write `import("net").fetch(url)`'],
  [/^(setTimeout|sleep)$/, 'wait with `import("task").sleep(ms)`'],
  [/^(Promise)$/, '`async(fn)` makes a promise, `await` waits for one, and `import("task")` has `all` and `race`'],
  [/^(Map|Set)$/, '`dict()` is an empty dict, and `xs.distinct()` drops the repeats from a list'],
  [/^(Array)$/, 'a list is `[a, b]`, and `import("list")` has `range`, `repeat` and `generate`'],
  [/^(Object)$/, '`import("record")` lists the keys and values of a record'],
  [/^(encodeURIComponent|decodeURIComponent)$/, '`import("url")` has `encode` and `decode`'],
  [/^(localStorage)$/, '`import("browser")` has `load` and `save`'],
];

/** `base` is how to name the record that a patch changes, if the name stands in one. */
export function unknownName(
  { text, span }: Name,
  visible: readonly string[],
  modules: readonly string[],
  base: string | undefined,
): Diagnostic {
  const lower = text.toLowerCase();
  const module = modules.includes(lower)
    ? `to use the module, add the field \`${lower} = import("${lower}")\``
    : undefined;
  const habit = FOREIGN_NAMES.find(([pattern]) => pattern.test(text))?.[1].replaceAll('$1', lower);
  const hint =
    (text === 'String' ? habit : module) ??
    habit ??
    didYouMean(text, visible) ??
    'no parameter or field around here has this name';
  const notes =
    base && !module && !habit
      ? [`a patch does not see the members of its base by name; write \`${base}.${text}\``]
      : [];
  return error(span, `unknown name \`${text}\``, hint, ...notes);
}

export function readsItself({ text, span }: Name): Diagnostic {
  const starts = lineStarts(span.source);
  const index = positionAt(span.source, span.start).line - 1;
  const line = span.source.text.slice(starts[index], span.start);
  const above = span.source.text.slice(starts[index - 1] ?? 0, starts[index]);
  return error(
    span,
    `the field \`${text}\` is defined by itself, which is a cycle: ${text} -> ${text}`,
    'a value never changes, so give the new one another name',
    ...(/^[-({]/.test(line.trimStart()) && !/(^|[,=({[])\s*$/.test(above)
      ? ['this line goes on from the one above, which ends with no comma']
      : []),
  );
}

/** `hidden` is a field on the path whose name also means something outside the record. */
export function fieldCycle(path: readonly Field[], hidden: Field | undefined): Diagnostic {
  const names = path.map(({ kind, key }) => (kind === 'method' ? `${key.text}()` : key.text));
  const notes = hidden
    ? [`\`${hidden.key.text}\` is also bound outside this record, but here it means the field; rename one of the two`]
    : [];
  return error(
    path[0].key.span,
    `these fields form a cycle: ${names.join(' -> ')}`,
    'this field needs its own value',
    ...notes,
  );
}

export function misplacedSelf({ span }: Name, inNamelessMethod: boolean): Diagnostic {
  const hint = inNamelessMethod
    ? 'a nameless method has no `self` of its own'
    : 'a data field reads its siblings by name';
  return error(span, '`self` can only be used inside a named method', hint);
}

export function misplacedSuper({ span }: Name): Diagnostic {
  const message = '`super` can only be used in a method of the literal that is given to `derive` or `update`';
  return error(span, message, 'write `derive(base, {name() = super.name()})`');
}

export function superAsValue({ span }: Name): Diagnostic {
  return error(
    span,
    '`super` can only call a method of the base',
    'write `super.name(…)`; a data field is read from `self`',
  );
}

export function repeated(what: 'key' | 'parameter', { text, span }: Label, earlier: Label): Diagnostic {
  const subject = text === CALL_KEY ? 'the nameless method' : `the ${what} \`${text}\``;
  return error(
    span,
    `${subject} appears twice`,
    'rename or remove one of them',
    `it first appears at ${describePlace(earlier.span)}`,
  );
}

const USAGE: Readonly<Record<string, string>> = {
  if: 'if(condition, a, b)',
  update: 'update(base, {key = value})',
  extend: 'extend(base, {key = value})',
  derive: 'derive(base, {key = value})',
  here: 'here()',
  context: 'context({name = default})',
  withContext: 'withContext({name = value}, fn)',
  import: 'import("name")',
  withModule: 'withModule("name", value, fn)',
};

export function formAsValue({ text, span }: Name): Diagnostic {
  return error(span, `\`${text}\` can only be called, not used as a value`, `write \`${USAGE[text]}\``);
}

export function misusedForm(form: string, call: Call, name: Label | undefined): Diagnostic {
  const hint = `write \`${USAGE[form]}\``;
  if (name) return error(name.span, `\`${form}\` takes no argument named \`${name.text}\` here`, hint);
  const count = call.arguments.length;
  if (form === 'if' && count > 0 && count % 2 === 0) {
    return error(
      call.span,
      'this `if` has no value for when no condition holds',
      'add one as the last argument; `null` will do if the `if` is only there for an effect',
    );
  }
  return error(call.span, `\`${form}\` cannot take ${count} argument${count === 1 ? '' : 's'}`, hint);
}

export function notLexical(form: string, span: Span, found: Expression): Diagnostic {
  const isModule = form === 'import' || form === 'withModule';
  const what = isModule ? 'module name' : form.endsWith('ontext') ? 'names' : 'fields';
  return error(
    span,
    `the ${what} given to \`${form}\` must be written out`,
    `write \`${USAGE[form]}\``,
    `the name of a data field that is defined by a ${isModule ? 'string' : 'record'} literal will do too`,
    ...(found.kind === 'block' && !isModule ? ['these braces end with an expression, so they are a block'] : []),
    ...(found.kind === 'template' && isModule ? ['a template is no string literal; use quotes'] : []),
  );
}

export function methodInContext(form: string, { key }: Field): Diagnostic {
  return error(key.span, `\`${form}\` takes data fields only`, 'to pass a function, write `name = {(x) = …}`');
}

export function unknownModule(specifier: string, span: Span, modules: readonly string[]): Diagnostic {
  const hint = /\.(y|json)$/.test(specifier)
    ? `a file's path starts with a dot: "./${specifier}"`
    : didYouMean(specifier, modules);
  return error(
    span,
    `there is no module named "${specifier}"`,
    hint,
    `the library's modules are: ${modules.join(', ')}`,
  );
}

export function importCycle(path: readonly Source[], span: Span): Diagnostic {
  const names = path.map((source) => source.name).join(' -> ');
  return error(span, `these imports form a cycle: ${names}`, 'move what the files share into another file');
}

export function unreadContext({ text, span }: Label, read: Iterable<string>): Diagnostic {
  const hint = didYouMean(text, read) ?? `read it with \`context({${text} = default})\`, or remove it`;
  return warning(span, `nothing reads the context variable \`${text}\``, hint);
}

export function hiddenParameter({ text, span }: Name, field: Field): Diagnostic {
  return warning(
    span,
    `\`${text}\` here is the field, not the parameter of that name`,
    'rename one of the two',
    `the field at ${describePlace(field.key.span)} hides the parameter and has a different value`,
  );
}

export function readsLaterField(span: Span, fields: readonly Field[]): Diagnostic {
  const names = fields.map(({ key }) => key.text).join(', ');
  const shown = fields.length > 1 ? `{${names}}` : names;
  return warning(
    span,
    `this reads the later field \`${shown}\`, which is therefore evaluated first`,
    `move \`${shown}\` above it`,
    `the field is at ${describePlace(fields[0].key.span)}`,
  );
}

export function loneName(name: string, span: Span): Diagnostic {
  return warning(
    span,
    `\`{${name}}\` is a block that gives \`${name}\` itself, not a record`,
    `write \`{${name} = ${name}}\` for a record, or leave the braces out`,
  );
}

export function droppedResult(kind: string, span: Span): Diagnostic {
  return warning(
    span,
    `this gives a new ${kind}, which nothing uses`,
    'no value ever changes: give the result a name, or end the block with it',
  );
}

/** `mark` is `\n`, `\t` or the start of an insert. */
export function notATemplate(mark: string, span: Span): Diagnostic {
  const message = mark.startsWith('$')
    ? `a string in quotes inserts nothing, so \`${mark}…}\` stays as it is written`
    : `a string in quotes has no escapes, so \`${mark}\` is a backslash and the letter \`${mark[1]}\``;
  return warning(span, message, 'write a template, with backticks in place of the quotes');
}

export function jsonReadAsY({ span, message }: Diagnostic): Diagnostic {
  return warning(
    span,
    `${span.source.name} is not JSON, so it is read as Y, whose quoted strings have no escapes`,
    message,
    'mend the JSON, or give the file the extension .y',
  );
}

export function textNeedsPath(path: string, span: Span): Diagnostic {
  return error(span, '`text:` must be followed by a path or URL', `write "text:./${path || 'notes.txt'}"`);
}

export function deprecated(key: string, advice: string, span: Span): Diagnostic {
  return warning(span, `\`${key}\` is deprecated`, advice || undefined);
}

export function unknownExport(key: string, keys: readonly string[] | undefined, span: Span): Diagnostic {
  if (!keys)
    return error(
      span,
      `cannot export \`${key}\`, because this file's value is not one plain record`,
      'leave out the list of exports',
    );
  return error(
    span,
    `cannot export \`${key}\`, because this record has no such field or method`,
    didYouMean(key, keys),
    `it has: ${keys.join(', ')}`,
  );
}
