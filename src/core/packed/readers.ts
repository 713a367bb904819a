// Turns a large literal of constant data into a string, and the code that reads each of its forms.
//
// An instruction for each value would cost the compiler kilobytes for each, and the engine a function too big to optimise.

import type { ListLiteral, RecordLiteral } from '../../source/ast.ts';
import type { Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import {
  block,
  callFunction,
  callLibrary,
  intrinsic,
  newFunction,
  newLiteral,
  newVariable,
  number,
  read,
  text,
  withValue,
} from '../build.ts';
import type { Core, Method } from '../tree.ts';
import { type Form, FormFinder, maskOf, newPlace, type Place } from './forms.ts';
import { packedText } from './text.ts';

interface Reader {
  /** The same for readers that do the same. */
  readonly signature: string;
  read(cursor: Core): Core;
}

const PACKED = 'internal/packed.y';

const equals = (left: Core, value: number, span: Span): Core => ({
  kind: 'binary',
  span,
  operator: '==',
  left,
  right: number(value, span),
});

export class PackedData {
  private readonly finder: FormFinder;
  private readonly readers = new Map<string, Reader>();

  constructor(isTagKey: (key: string) => boolean) {
    this.finder = new FormFinder(isTagKey);
  }

  /** Gives nothing unless the literal is all data, and has this many values. */
  pack(node: ListLiteral | RecordLiteral, fewestValues: number): Core | undefined {
    const { span } = node;
    // Each value takes a character or more, so most literals need no search.
    if (span.end - span.start < fewestValues) return undefined;
    const place = newPlace();
    if (!(this.finder.add(place, node) >= fewestValues)) return undefined;
    return this.ofPlace(place, span).read(callLibrary(PACKED, 'open', [text(packedText(place, node), span)], span));
  }

  private ofPlace({ forms }: Place, span: Span): Reader {
    const options = [...forms.values()].map((form) => this.ofForm(form, span));
    if (options.length === 1) return options[0];
    return this.shared('one of', options, span, (cursor) =>
      withValue(callLibrary(PACKED, 'whole', [cursor], span), (index) => {
        const bodies = options.map((option) => option.read(cursor));
        const arms = bodies
          .slice(0, -1)
          .map((body, at) => ({ condition: equals(index, at, span), negated: false, body }));
        return { kind: 'if', span, written: 'if', arms, otherwise: bodies[arms.length] };
      }),
    );
  }

  private ofForm(form: Form, span: Span): Reader {
    const fromLibrary = (method: string): Reader => ({
      signature: method,
      read: (cursor) => callLibrary(PACKED, method, [cursor], span),
    });
    switch (form.kind) {
      case 'constant':
        return { signature: String(form.value), read: () => ({ kind: 'constant', span, value: form.value }) };
      case 'empty list':
        return { signature: form.kind, read: () => ({ kind: 'list', span, items: [] }) };
      case 'tag':
        return { signature: `"${form.text}`, read: () => text(form.text, span) };
      case 'string':
        return fromLibrary(form.kind);
      case 'number': {
        const mask = maskOf(form);
        if (mask === undefined) return fromLibrary(form.kind);
        // The mask changes no number, but tells the optimiser their range.
        const whole = fromLibrary('whole');
        return {
          signature: `${mask}`,
          read: (cursor) => intrinsic('and', [whole.read(cursor), number(mask, span)], span),
        };
      }
      case 'list':
        return this.ofList(form);
      case 'record':
        return this.ofRecord(form);
    }
  }

  private ofList({ first: { span }, item }: Extract<Form, { kind: 'list' }>): Reader {
    const reader = this.ofPlace(item, span);
    return this.shared('list', [reader], span, (cursor) =>
      withValue(callLibrary(PACKED, 'whole', [cursor], span), (length) =>
        callFunction(filler(reader, span), [cursor, intrinsic('listWithCapacity', [length], span), length], span),
      ),
    );
  }

  private ofRecord({ first, fields }: Extract<Form, { kind: 'record' }>): Reader {
    const { name, span } = first;
    const readers = fields.map((field, index) => this.ofPlace(field, first.fields[index].span));
    const keys = first.fields.map(({ key }) => key);
    return this.shared(JSON.stringify([name, keys.map((key) => key.text)]), readers, span, (cursor) => {
      const literal = newLiteral(name, span);
      for (const { key, doc } of first.fields)
        literal.members.push({ kind: 'data', key: key.text, span: key.span, doc });
      // Through variables, so that an editor can show the type of each key.
      const variables = keys.map((key) => newVariable(key.text, key.span));
      const values = variables.map((variable) => ({ key: variable.name, value: read(variable, span) }));
      return block(
        variables.map((variable, index) => ({ variable, value: readers[index].read(cursor) })),
        { kind: 'record', span, literal, fields: values },
      );
    });
  }

  /** One function serves all the places that are read alike. */
  private shared(name: string, parts: readonly Reader[], span: Span, body: (cursor: Core) => Core): Reader {
    return remember(this.readers, [name, ...parts.map(({ signature }) => signature)].join('\n'), () => {
      const cursor = newVariable('cursor');
      const method = newFunction('the data', [cursor], body(read(cursor, span)));
      return { signature: `#${method.id}`, read: (value) => callFunction(method, [value], span) };
    });
  }
}

/** `fill(cursor, list, length)` reads items until the list is that long. */
function filler(item: Reader, span: Span): Method {
  const parameters = ['cursor', 'list', 'length'].map((name) => newVariable(name));
  const [cursor, list, length] = parameters.map((variable) => read(variable, span));
  const method = newFunction('the data', parameters, list);
  const condition: Core = {
    kind: 'binary',
    span,
    operator: '<',
    left: intrinsic('listLength', [list], span),
    right: length,
  };
  const body = callFunction(method, [cursor, intrinsic('listAppend', [list, item.read(cursor)], span), length], span);
  method.body = { kind: 'if', span, written: 'if', arms: [{ condition, negated: false, body }], otherwise: list };
  return method;
}
