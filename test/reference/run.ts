// The reference evaluator's `y run`: it loads a program's files, and keeps its contexts, modules and output.

import { posix } from 'node:path';
import { LIBRARY_MODULES } from '../../src/resolve/module-names.ts';
import type { Expression } from '../../src/source/ast.ts';
import type { Span } from '../../src/source/source.ts';
import { parse } from '../../src/syntax/parser.ts';
import { Analysis } from './analysis.ts';
import { Evaluator, type World } from './evaluator.ts';
import { libraryKeys, libraryModules, preludeFor } from './library.ts';
import { show } from './render.ts';
import { Tasks } from './tasks.ts';
import { Failure, invoke, Refusal, UNSTABLE, Undecided, type Value, YRecord } from './values.ts';

export type Files = Readonly<Record<string, string>>;

export type Verdict =
  /** `mayBeRefused`: it runs, but holds something that the spec lets the compiler refuse. */
  | { readonly kind: 'succeeds'; readonly output: string; readonly mayBeRefused: boolean }
  /** Only a message passed to `error` is fixed by the spec. */
  | { readonly kind: 'fails'; readonly output: string; readonly message: string | undefined }
  | { readonly kind: 'refused' | 'undecided'; readonly reason: string };

/** One object for each name that a call of `withContext` or `withModule` provides. */
interface Provision {
  readonly value: Value;
}

type Provisions = ReadonlyMap<string, Provision | undefined>;

interface LoadedFile {
  readonly tree: Expression;
  readonly analysis: Analysis;
  readonly evaluations: { readonly value: Value; readonly read: Provisions }[];
}

/** Runs `main.y`. */
export function runReference(files: Files, steps = 500_000): Verdict {
  const program = new Program(files, steps);
  try {
    const verdict = program.run();
    const reason = 'it prints a message that the spec does not fix';
    return program.output.includes(UNSTABLE) ? { kind: 'undecided', reason } : verdict;
  } catch (error) {
    if (error instanceof Refusal) return { kind: 'refused', reason: error.message };
    const outOfStack = error instanceof RangeError && error.message.includes('call stack');
    if (error instanceof Undecided || outOfStack) return { kind: 'undecided', reason: error.message };
    throw error;
  }
}

/** Nothing if the text is not JSON. */
function jsonValue(text: string): Value | undefined {
  const revive = (key: string, value: Value): Value => {
    if (/^\d+$/.test(key) && text.includes(`"${key}"`))
      throw new Undecided('JavaScript reorders keys that are numbers');
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isObject ? new YRecord('', Object.entries(value)) : value;
  };
  try {
    return JSON.parse(text, revive);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

class Program implements World {
  output = '';
  readonly tasks = new Tasks();
  readonly prelude = preludeFor(this.tasks);
  caller: Span | undefined;
  private readonly files: Files;
  private readonly loaded = new Map<string, LoadedFile>();
  private readonly library = libraryModules((text) => this.write(text), this.tasks);
  /** The values of the text and JSON files. */
  private readonly data = new Map<string, Value>();
  private stepsLeft: number;
  private provisions: Provisions = new Map();
  /** The files being evaluated: what was provided when each began, and which of that it has read. */
  private readonly evaluating: { outside: Provisions; read: Map<string, Provision | undefined> }[] = [];

  constructor(files: Files, steps: number) {
    this.files = files;
    this.stepsLeft = steps;
  }

  run(): Verdict {
    this.load('main.y', []);
    try {
      const value = this.tasks.await(this.importModule('main.y'));
      const main = value instanceof YRecord ? value.method('main') : undefined;
      if (main) this.tasks.await(invoke(main, value, []));
      else this.write(`${show(value)}\n`);
      this.tasks.finish();
      return { kind: 'succeeds', output: this.output, mayBeRefused: this.mayBeRefused(value) };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.tasks.requireOrder();
      return {
        kind: 'fails',
        output: this.output,
        message: error.message.includes(UNSTABLE) ? undefined : error.message,
      };
    }
  }

  private write(text: string): void {
    this.spend(text.length / 4);
    this.tasks.noteOutput();
    this.output += text;
  }

  /** A misspelt field, an operand that never fits, or a method of the entry's value, which counts as called. */
  private mayBeRefused(entry: Value): boolean {
    const analyses = [...this.loaded.values()].map(({ analysis }) => analysis);
    const isKnown = (key: string): boolean =>
      libraryKeys.has(key) || analyses.some(({ keysDefined }) => keysDefined.has(key));
    const hasOtherMethod =
      entry instanceof YRecord && [...entry.members.keys()].some((key) => key !== 'main' && entry.method(key));
    return (
      hasOtherMethod ||
      analyses.some(({ hasMisfitOperand, keysRead }) => hasMisfitOperand || ![...keysRead].every(isKnown))
    );
  }

  private load(id: string, importers: string[]): void {
    if (importers.includes(id)) throw new Refusal('an import cycle');
    if (this.library.has(id) || this.loaded.has(id)) return;
    const path = id.replace(/^text:/, '');
    if (LIBRARY_MODULES.includes(id) || path.includes(':')) throw new Undecided(`the reference evaluator lacks ${id}`);
    if (!Object.hasOwn(this.files, path)) throw new Refusal(`no module ${id}`);
    const data = path !== id ? this.files[path] : id.endsWith('.json') ? jsonValue(this.files[id]) : undefined;
    if (data !== undefined) {
      this.data.set(id, data);
      return;
    }
    const { tree } = parse({ id, name: id, text: this.files[id], origin: 'local' });
    if (!tree) throw new Refusal('a syntax error');
    const analysis = new Analysis(tree);
    for (const name of analysis.modules) this.load(this.moduleId(name, id), [...importers, id]);
    this.loaded.set(id, { tree, analysis, evaluations: [] });
  }

  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) throw new Undecided('it runs too long for the reference evaluator');
  }

  moduleId(name: string, importer: string): string {
    if (name.startsWith('text:')) return `text:${this.moduleId(name.slice('text:'.length), importer)}`;
    return /^\.\.?\//.test(name) ? posix.join(posix.dirname(importer), name) : name;
  }

  provided(key: string): Value | undefined {
    const provision = this.provisions.get(key);
    for (const { outside, read } of this.evaluating) if (outside.get(key) === provision) read.set(key, provision);
    return provision?.value;
  }

  provide(values: [string, Value][], run: () => Value): Value {
    const earlier = this.provisions;
    this.provisions = new Map([...earlier, ...values.map(([key, value]) => [key, { value }] as const)]);
    try {
      return run();
    } finally {
      this.provisions = earlier;
    }
  }

  importModule(id: string): Value {
    const replacement = this.provided(`module ${id}`);
    const file = this.loaded.get(id);
    if (replacement !== undefined) return replacement;
    if (!file) return this.library.get(id) ?? this.data.get(id) ?? null;
    const shared = file.evaluations.find(({ read }) =>
      [...read].every(([key, provision]) => this.provisions.get(key) === provision),
    );
    if (shared) {
      for (const key of shared.read.keys()) this.provided(key);
      return shared.value;
    }
    const read = new Map<string, Provision | undefined>();
    this.evaluating.push({ outside: this.provisions, read });
    try {
      const value = new Evaluator(id, file.analysis, this).evaluate(file.tree, undefined);
      file.evaluations.push({ value, read });
      return value;
    } finally {
      this.evaluating.pop();
      this.tasks.requirePresent('which task evaluates the file?');
    }
  }
}
