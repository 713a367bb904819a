// Functions that read or update a record, so that a program needs one copy of each long dispatch and not one per use.

import { remember } from '../support/collections.ts';
import type { Span } from '../syntax/source.ts';
import { newFunction, newLiteral, newVariable, read } from './build.ts';
import type { Method } from './tree.ts';

export class Accessors {
  private readonly methods = new Map<string, Method>();
  /** A place in the library, so that errors are reported at the caller. */
  private readonly place: () => Span;

  constructor(place: () => Span) {
    this.place = place;
  }

  reader(key: string): Method {
    return remember(this.methods, JSON.stringify(key), () => {
      const span = { ...this.place() };
      const target = newVariable('target');
      return newFunction(key, [target], { kind: 'member', span, target: read(target, span), key });
    });
  }

  /** Takes a record, then a value for each key. */
  updater(keys: readonly string[]): Method {
    return remember(this.methods, JSON.stringify(keys), () => {
      const span = { ...this.place() };
      const [base, ...values] = ['base', ...keys].map((name) => newVariable(name));
      const patch = newLiteral('', span);
      for (const key of keys) patch.members.push({ kind: 'data', key, span, doc: undefined });
      const fields = keys.map((key, index) => ({ key, value: read(values[index], span) }));
      return newFunction('update', [base, ...values], {
        kind: 'update',
        span,
        base: read(base, span),
        patch,
        fields,
        forwardTo: undefined,
      });
    });
  }
}
