// The JavaScript that tests whether arguments have their forms, and writes them to the tape for a typed entry.
//
// A number or boolean is one number on the tape. A list is its length and then its items, and a record its fields.
// A value that may be absent or `null` starts with 0 if absent, 1 if `null` and otherwise 2. A scalar of any kind starts
// with 0 for `null`, 1 for `false`, 2 for `true`, 3 for a number and 4 for a string. Strings, functions with their
// owners, and the objects that projections keep go to the array `others`. src/boundary/readers.ts reads all this back.

import { type Form, scalarKindOf, spreadFieldsOf } from '../model/compiled-module.ts';
import { indent, isIdentifierName, quote } from './javascript.ts';
import type { Linker } from './linker.ts';

export function property(object: string, key: string, isOptional = false): string {
  const dot = isOptional ? '?.' : '';
  return isIdentifierName(key) ? `${object}${dot || '.'}${key}` : `${object}${dot}[${quote(key)}]`;
}

export function usesTape(form: Form): boolean {
  return !scalarKindOf(form) && !spreadFieldsOf(form);
}

/** A plain object. Written out at each use, where the engine knows the object's hidden class. */
export function isPlain(value: string): string {
  return `(Object.getPrototypeOf(${value}) ?? Object.prototype) === Object.prototype`;
}

/** The most numbers that a value takes, leaving out the items of lists. */
function widthOf(form: Form): number {
  const own = form.kind === 'record' ? form.fields.reduce((sum, field) => sum + 1 + widthOf(field.form), 0) : 2;
  return own + 1;
}

function partsOf(form: Form): Form[] {
  return form.kind === 'list' ? [form.item] : form.kind === 'record' ? form.fields.map((field) => field.form) : [];
}

function formsWithin(form: Form): Form[] {
  return [form, ...partsOf(form).flatMap(formsWithin)];
}

/** A function that takes arguments of these forms, and gives whether it could write them all. */
export function tapeWriter(name: string, forms: readonly Form[], linker: Linker): string {
  const [tape, reserve] = [linker.use('tape'), linker.use('reserveTape')];
  // Room for all that can come between one list's items and the next's.
  const slack = forms.flatMap(formsWithin).reduce((sum, form) => sum + widthOf(form), 0);
  let count = 0;
  const fresh = (prefix: string): string => `${prefix}${++count}`;
  const put = (value: string | number): string => `numbers[at++] = ${value};`;
  const unless = (test: string): string => `if (${test}) return false;`;
  const braced = (lines: readonly string[]): string => `{\n${indent(lines.join('\n'))}\n}`;
  const isPinned = (value: string): string => `${linker.use('Pinned')}.behind(${value}) !== undefined`;

  const write = (form: Form, value: string, owner = 'undefined', isAbsent?: string): string[] => {
    if (form.nullable || isAbsent) {
      const absent = isAbsent ? `if (${isAbsent}) ${put(0)}\nelse ` : '';
      const empty = form.nullable ? `if (${value} == null) ${put(1)}\nelse ` : '';
      return [absent + empty + braced([put(2), ...write({ ...form, nullable: false }, value, owner)])];
    }
    switch (form.kind) {
      case 'number':
      case 'boolean':
        return [unless(`typeof ${value} !== "${form.kind}"`), put(form.kind === 'number' ? value : `${value} ? 1 : 0`)];
      case 'string':
        return [unless(`typeof ${value} !== "string"`), `others.push(${value});`];
      case 'scalar':
        return [`at = ${linker.use('putScalar')}(${value}, numbers, at, others);`, unless('at < 0')];
      case 'callback':
        return [unless(`typeof ${value} !== "function" || ${isPinned(value)}`), `others.push(${value}, ${owner});`];
      case 'list':
        return writeList(form.item, value);
      case 'record': {
        // The fields of a record that has gone out are those of its Y value, unless they are arrays that were changed.
        const isExact = form.keepsSource || form.fields.some((field) => field.optional || !scalarKindOf(field.form));
        const reads = form.fields.map(({ key, form: field, optional }) => {
          const variable = fresh('field');
          const inherited = key in Object.prototype ? '' : `${variable} === undefined && `;
          const isMissing = `${inherited}!Object.hasOwn(${value}, ${quote(key)})`;
          const mayBeNull = field.nullable || field.kind === 'scalar';
          const checks = !optional && mayBeNull ? [unless(isMissing)] : [];
          return {
            read: `const ${variable} = ${property(value, key)};`,
            lines: [...checks, ...write(field, variable, value, optional ? isMissing : undefined)],
          };
        });
        return [
          unless(`typeof ${value} !== "object" || ${value} === null`),
          ...reads.map(({ read }) => read),
          unless(`!(${isPlain(value)})${isExact ? ` || ${isPinned(value)}` : ''}`),
          ...reads.flatMap(({ lines }) => lines),
          ...(form.keepsSource ? [`others.push(${value});`] : []),
        ];
      }
    }
  };

  const writeList = (item: Form, value: string): string[] => {
    const [length, index, variable] = [fresh('length'), fresh('index'), fresh('item')];
    const isNested = formsWithin(item).some(({ kind }) => kind === 'list');
    const width = item.kind === 'number' && !item.nullable ? 1 : widthOf(item);
    const room = (size: string): string => `numbers = ${reserve}(at + ${size}${slack});`;
    const body = [...(isNested ? [room('')] : []), `const ${variable} = ${value}[${index}];`, ...write(item, variable)];
    const loop = `for (let ${index} = 0; ${index} < ${length}; ${index}++) ${braced(body)}`;
    const bulk = `if (!Array.isArray(${value})) ${braced([`numbers.set(${value}, at);`, `at += ${length};`])} else `;
    return [
      unless(`!${linker.use('host.isArrayLike')}(${value})`),
      `const ${length} = ${value}.length;`,
      room(isNested ? '' : `${length} * ${width} + `),
      put(length),
      width === 1 ? bulk + loop : loop,
    ];
  };

  const values = forms.map(() => fresh('value'));
  const lines = [
    `const turn = ++${tape}.turn;`,
    'const others = [];',
    `let numbers = ${reserve}(${slack});`,
    'let at = 0;',
    ...forms.flatMap((form, index) => write(form, values[index])),
    `${tape}.others = others;`,
    `${tape}.next = 0;`,
    `return ${tape}.turn === turn;`,
  ];
  // Generic code meets again whatever was thrown here, and reports it.
  return `function ${name}(${values.join(', ')}) ${braced([`try ${braced(lines)} catch ${braced(['return false;'])}`])}`;
}
