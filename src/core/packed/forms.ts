// Describes constant data by the forms that its values take at each place.

import { constantText, ungrouped } from '../../resolve/forms.ts';
import { deprecation } from '../../resolve/lints.ts';
import { MOST_TAGS } from '../../resolve/survey.ts';
import type { DataField, Expression, ListLiteral, RecordLiteral } from '../../source/ast.ts';
import { remember, required } from '../../support/collections.ts';

/** One place in the data, such as the field `id` of every item of a list. */
export interface Place {
  /** The key, if it is a field. */
  readonly key: string | undefined;
  readonly forms: Map<string, Form>;
}

export type Form = { readonly index: number } & (
  | { readonly kind: 'string' | 'empty list' }
  | { readonly kind: 'constant'; readonly value: boolean | null }
  /** A string that the program may test for, which keeps its own type. */
  | { readonly kind: 'tag'; readonly text: string }
  /** `largest` is infinite once a number is negative or not whole. */
  | { readonly kind: 'number'; count: number; largest: number }
  | { readonly kind: 'list'; readonly first: ListLiteral; readonly item: Place }
  | { readonly kind: 'record'; readonly first: RecordLiteral; readonly fields: readonly Place[] }
);

interface DataRecord extends RecordLiteral {
  readonly fields: readonly DataField[];
}

type Datum = null | boolean | number | string | ListLiteral | DataRecord;

/** The value of an expression that is written as data. What a list or record holds is not looked at. */
export function datumOf(expression: Expression): Datum | undefined {
  const node = ungrouped(expression);
  switch (node.kind) {
    case 'number':
    case 'string':
      return node.value;
    case 'template':
      return constantText(node);
    case 'list':
      return node;
    case 'record':
      return node.fields.every(({ kind, doc }) => kind === 'data' && deprecation(doc) === undefined)
        ? (node as DataRecord)
        : undefined;
    case 'name':
      return node.text === 'null' ? null : node.text === 'true' || (node.text === 'false' ? false : undefined);
    case 'unary':
      return node.operator === '-' && node.operand.kind === 'number' ? -node.operand.value : undefined;
    default:
      return undefined;
  }
}

export function newPlace(key?: string): Place {
  return { key, forms: new Map() };
}

function kindOf(datum: Datum | undefined): string {
  return datum === null ? 'null' : typeof datum === 'object' ? datum.kind : typeof datum;
}

/** Values that inference would keep apart have different names. */
function formName(datum: Datum): string {
  if (datum === null || typeof datum === 'boolean') return String(datum);
  if (typeof datum !== 'object') return typeof datum;
  if (datum.kind === 'list') return datum.items.length === 0 ? 'empty list' : `[${kindOf(datumOf(datum.items[0]))}`;
  let name = `{${datum.name}`;
  for (const { key, value } of datum.fields) name += `\n${key.text} ${typeof datumOf(value)}`;
  return name;
}

/** The form of a value that has been added to the place. */
export function formOf({ forms }: Place, datum: Datum): Form {
  return required((typeof datum === 'string' && forms.get(`"${datum}`)) || forms.get(formName(datum)), 'form');
}

export class FormFinder {
  private readonly isTagKey: (key: string) => boolean;
  /** The lists and records that hold something computed, so that none is searched again from further in. */
  private readonly computed = new Set<Expression>();

  constructor(isTagKey: (key: string) => boolean) {
    this.isTagKey = isTagKey;
  }

  /** Adds a value to a place. Gives how many values it is made of, or `NaN` if it is not all data. */
  add(place: Place, expression: Expression): number {
    const datum = datumOf(expression);
    if (datum === undefined || this.computed.has(expression)) return Number.NaN;
    const form = this.formFor(place, datum);
    if (form.kind === 'number' && typeof datum === 'number') {
      const isNatural = Number.isInteger(datum) && 1 / datum > 0;
      form.largest = Math.max(form.largest, isNatural ? datum : Number.POSITIVE_INFINITY);
      form.count++;
    }
    let count = 1;
    for (const [inner, part] of partsOf(form, datum)) {
      count += this.add(inner, part);
      if (Number.isNaN(count)) {
        this.computed.add(expression);
        break;
      }
    }
    return count;
  }

  private formFor({ key, forms }: Place, datum: Datum): Form {
    const index = forms.size;
    if (typeof datum === 'string' && key !== undefined && this.isTagKey(key)) {
      if (index < MOST_TAGS || forms.has(`"${datum}`))
        return remember(forms, `"${datum}`, () => ({ index, kind: 'tag', text: datum }));
    }
    return remember(forms, formName(datum), (): Form => {
      if (typeof datum === 'number') return { index, kind: 'number', count: 0, largest: 0 };
      if (typeof datum === 'string') return { index, kind: 'string' };
      if (datum === null || typeof datum === 'boolean') return { index, kind: 'constant', value: datum };
      if (datum.kind === 'record')
        return { index, kind: 'record', first: datum, fields: datum.fields.map(({ key }) => newPlace(key.text)) };
      return datum.items.length > 0
        ? { index, kind: 'list', first: datum, item: newPlace() }
        : { index, kind: 'empty list' };
    });
  }
}

/** The items or fields of a value, each with its place. */
export function* partsOf(form: Form, datum: Datum): Generator<[Place, Expression]> {
  if (datum === null || typeof datum !== 'object') return;
  if (form.kind === 'list' && datum.kind === 'list') for (const item of datum.items) yield [form.item, item];
  if (form.kind === 'record' && datum.kind === 'record')
    for (const [index, { value }] of datum.fields.entries()) yield [form.fields[index], value];
}

/** Fewer numbers than this say too little about their range to be worth a reader of their own. */
const FEWEST_FOR_A_RANGE = 16;

/** The bits that hold all the numbers of a form, if they are whole and small. */
export function maskOf({ count, largest }: Extract<Form, { kind: 'number' }>): number | undefined {
  return count >= FEWEST_FOR_A_RANGE && largest < 2 ** 31 ? 2 ** (32 - Math.clz32(largest)) - 1 : undefined;
}
