// Joins inputs into one program, and leads its diagnostics back to what was typed.

import { resolve } from 'node:path';
import { engineCanWait } from '../../../runtime/engine.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { describePlace, lineStarts, type Source, writtenSpan } from '../../source/source.ts';

export interface Input {
  readonly source: Source;
  /** Otherwise it is an expression. */
  readonly isDefinition: boolean;
}

const NAME = '<repl>';
const PLACE = /<repl>:(\d+):(\d+)/g;

/** A module, so that no definition can hide the built-ins that it uses. */
export const PRINTER: Source = {
  id: 'repl:print',
  name: 'repl:print',
  origin: 'local',
  text: `{
    print(value) = import("os").print(if(kindOf(value) == "string", show([value]).slice(1, -1), value)),
    (value) = print(${engineCanWait() ? 'await(value)' : 'value'}),
  }`,
};

/** Its imports start from the working folder. */
export function inputSource(name: string, text: string): Source {
  return { id: resolve(name), name, text, origin: 'local' };
}

export class Script {
  readonly source: Source;
  readonly #starts = new Map<Source, number>();

  /**
   * Each input becomes a let-record that holds the later ones, so a name can be defined again in terms of itself.
   * The program's value is the record of the definitions in `exported`, or else one with a `main` that does nothing.
   */
  constructor(inputs: readonly Input[], exported?: Source) {
    let text = `${'{"the rest" = '.repeat(inputs.length)}{`;
    if (exported) this.#starts.set(exported, text.length);
    text += exported ? `${exported.text}\n}` : 'main() = null}';
    for (const { source, isDefinition } of inputs.toReversed()) {
      text += isDefinition ? ',\n' : `, "printed value" = import("${PRINTER.id}")({"the value" =\n`;
      this.#starts.set(source, text.length);
      text += `${source.text}\n${isDefinition ? '' : '}."the value")'}}."the rest"`;
    }
    this.source = {
      ...inputSource(NAME, text),
      parts: [...this.#starts].map(([source, start]) => ({ start, source })),
    };
  }

  /** Where an offset into an input lies in the program. */
  offsetOf(source: Source, offset: number): number {
    return (this.#starts.get(source) ?? 0) + offset;
  }

  /** An offset in the key whose value is this expression. */
  keyOffsetOf(source: Source): number {
    return this.offsetOf(source, -' value" =\n'.length);
  }

  relocate({ span, message, notes, ...rest }: Diagnostic): Diagnostic {
    const rewrite = (text: string): string =>
      text.replace(PLACE, (_, line, column) => {
        const start = lineStarts(this.source)[line - 1] + (column - 1);
        return describePlace(writtenSpan({ source: this.source, start, end: start }));
      });
    const shown = notes?.filter((note) => !note.includes(PRINTER.name));
    return { ...rest, span: writtenSpan(span), message: rewrite(message), notes: shown?.map(rewrite) };
  }
}
