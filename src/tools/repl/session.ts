// The definitions of a REPL session. Each input is compiled with those that it uses, whose effects are replayed.

import { type Environment, instantiateProgram, renderFailure } from '../../bindings/run-program.ts';
import { type Insight, insightInto } from '../../check/insight.ts';
import { analyse, compileToRun } from '../../compile.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { loadJavaScript } from '../../host/javascript-imports.ts';
import { requireEngineFor } from '../../host/node-version.ts';
import { Project } from '../../host/project.ts';
import { reportDiagnostics, usesColor, writeError, writeOutput } from '../../host/terminal.ts';
import { BUILT_IN_NAMES, descendants } from '../../resolve/forms.ts';
import { LIBRARY_MODULES } from '../../resolve/module-names.ts';
import { type ModuleMention, resolveNames } from '../../resolve/names.ts';
import type { SourceReader } from '../../resolve/reader.ts';
import type { Expression } from '../../source/ast.ts';
import { type Source, writtenSpan } from '../../source/source.ts';
import { postorder } from '../../support/graphs.ts';
import { isName } from '../../syntax/lexer.ts';
import { parseLeniently } from '../../syntax/parser.ts';
import { isDefinition } from './input.ts';
import { JAVASCRIPT_CALLS, type Journal, Recorder } from './journal.ts';
import { type Input, inputSource, PRINTER, Script } from './script.ts';

/** An input that has been evaluated. It is plain data unless it `holdsJavaScript`. */
export interface Entry extends Input {
  readonly names: readonly string[];
  /** The indices of the entries that must be evaluated before it. */
  readonly needs: readonly number[];
  readonly importsFiles: boolean;
  readonly holdsJavaScript: boolean;
  readonly journal: Journal;
  /** The files that it was first to import. They keep this text, since the journal holds for no other. */
  readonly files: readonly Source[];
}

export interface Evaluation {
  readonly entry?: Entry;
  /** From `os.exit`. */
  readonly exitCode?: number;
}

interface Plan extends Omit<Entry, 'journal' | 'files' | 'holdsJavaScript'> {
  readonly tree: Expression;
  readonly earlier: readonly Entry[];
  readonly script: Script;
}

export class Session {
  readonly #entries: Entry[];
  readonly #environment: Environment;

  constructor(entries: readonly Entry[], environment: Environment) {
    this.#entries = [...entries];
    this.#environment = environment;
  }

  async evaluate(name: string, text: string): Promise<Evaluation> {
    const plan = this.#plan({ source: inputSource(name, text), isDefinition: isDefinition(text) }, reportDiagnostics);
    if (!plan) return {};
    const { tree: _, earlier, script, ...input } = plan;
    const files: Source[] = [];
    const options = { goal: { kind: 'program', render: 'text' } } as const;
    const { diagnostics, program } = await compileToRun(script.source, this.#reader(script, files), options);
    const isNews = ({ severity, span }: Diagnostic): boolean =>
      severity === 'error' || span.source === input.source || files.includes(span.source);
    reportDiagnostics(diagnostics.map((diagnostic) => script.relocate(diagnostic)).filter(isNews));
    if (!program) return {};

    requireEngineFor(program);
    const modules: object[] = [];
    for (const request of program.javaScriptImports) modules.push(await loadJavaScript(request));
    const journals = earlier.map(({ journal }) => journal);
    const recorder = new Recorder(journals, input.isDefinition || input.importsFiles);
    const instance = instantiateProgram(program, this.#environment, modules, recorder.intercept);
    const outcome = await instance.start('main').all();
    recorder.end();
    if (outcome.failure) {
      const { message, span } = outcome.failure;
      const place = span?.source === PRINTER ? undefined : span && writtenSpan(span);
      writeError(`${renderFailure({ message, span: place }, { color: usesColor() })}\n`);
      return {};
    }
    if (outcome.stopped) return { exitCode: outcome.exitCode };

    const { journal } = recorder;
    // An expression is kept only if a file that it imported may have had an effect, beside the printing of its value.
    const effects = [...journal.values()].reduce((count, results) => count + results.length, 0);
    if (!input.isDefinition && effects <= 1) return {};
    const holdsJavaScript = JAVASCRIPT_CALLS.some((call) => journal.has(call));
    const entry = { ...input, journal, files, holdsJavaScript };
    this.#entries.push(entry);
    return { entry };
  }

  /** Prints the type of an expression, which is not evaluated. */
  async describe(name: string, text: string): Promise<void> {
    const plan = this.#plan({ source: inputSource(name, text), isDefinition: false }, reportDiagnostics);
    if (!plan) return;
    const { script, source, tree } = plan;
    const { insight, errors } = await this.#analyse(script);
    if (!insight || errors.length > 0) return reportDiagnostics(errors);
    const key = tree.kind === 'member' ? tree.key : undefined;
    const members = key && insight.membersAt(script.source, script.offsetOf(source, key.span.start));
    const parameters = members?.find((member) => member.key === key?.text)?.parameters;
    const type = parameters
      ? `{(${parameters.join(', ')})}`
      : ((await this.#signatureOf(plan)) ?? insight.describeAt(script.source, script.keyOffsetOf(source)));
    writeOutput(`${type ?? 'nothing'}\n`);
  }

  /** If the input names a method of the session, its signature as an export. */
  async #signatureOf({ tree, earlier }: Plan): Promise<string | undefined> {
    if (tree.kind !== 'name') return undefined;
    const index = earlier.findLastIndex(({ names }) => names.includes(tree.text));
    if (index < 0) return undefined;
    const { source } = earlier[index];
    const definitions = parseFields(source).tree;
    const field = definitions.kind === 'record' && definitions.fields.find(({ key }) => key.text === tree.text);
    if (!field || field.kind === 'data') return undefined;
    const script = new Script(earlier.slice(0, index), source);
    const { insight } = await this.#analyse(script);
    // The definitions were parsed behind a brace.
    return insight?.describeAt(script.source, script.offsetOf(source, field.key.span.start - 1));
  }

  /** The words that can stand in place of the last `partial` characters of the text. */
  async complete(text: string): Promise<{ words: string[]; partial: string }> {
    const partial = /\p{ID_Continue}*$/u.exec(text)?.[0] ?? '';
    const before = text.slice(0, text.length - partial.length);
    const words = /\bimport\(\s*["']$/.test(before)
      ? LIBRARY_MODULES
      : before.endsWith('.')
        ? await this.#membersAfter(before)
        : [...this.#entries.flatMap(({ names }) => names), ...BUILT_IN_NAMES];
    return { words: [...new Set(words)].filter((word) => isName(word) && word.startsWith(partial)).sort(), partial };
  }

  async #membersAfter(text: string): Promise<string[]> {
    const whole = `${isDefinition(text) ? '{' : ''}${text}key`;
    const member = descendants(parseLeniently(inputSource('', whole)).tree).find(
      (node) => node.kind === 'member' && node.span.end === whole.length,
    );
    const source = inputSource('<completion>', whole.slice(member?.span.start ?? whole.length));
    const script = this.#plan({ source, isDefinition: false }, () => {})?.script;
    if (!script) return [];
    const { insight } = await this.#analyse(script);
    const members = insight?.membersAt(script.source, script.offsetOf(source, source.text.length - 1));
    return members?.map(({ key }) => key) ?? [];
  }

  async #analyse(script: Script): Promise<{ insight: Insight | undefined; errors: Diagnostic[] }> {
    const { diagnostics, checked } = await analyse(script.source, this.#reader(script, []));
    const errors = diagnostics.filter(({ severity }) => severity === 'error').map((error) => script.relocate(error));
    return { insight: checked && insightInto(checked), errors };
  }

  /** Gives nothing after a syntax error. */
  #plan(input: Input, report: (errors: readonly Diagnostic[]) => void): Plan | undefined {
    const { source } = input;
    const { tree, diagnostics } = input.isDefinition ? parseFields(source) : parseLeniently(source);
    report(diagnostics);
    if (diagnostics.length > 0) return undefined;

    const entries = this.#entries;
    const { bindings, modules } = resolveNames(tree);
    const needs = new Set<number>();
    for (const node of descendants(tree)) {
      if (node.kind !== 'name' || (bindings.get(node)?.kind ?? 'built-in') !== 'built-in') continue;
      const index = entries.findLastIndex(({ names }) => names.includes(node.text));
      if (index >= 0) needs.add(index);
      // The error for an unknown name suggests one that is in scope.
      else if (!bindings.has(node)) for (const each of entries.keys()) needs.add(each);
    }
    const importsFiles =
      descendants(tree).some((node) => isFileImport(node, modules)) ||
      [...needs].some((index) => entries[index].importsFiles);
    // A file is evaluated once, by whichever entry imports it first.
    for (const [index, entry] of entries.entries()) {
      if (importsFiles && entry.importsFiles && entry.journal.size > 0) needs.add(index);
    }

    const earlier = postorder([...needs], (index) => entries[index].needs)
      .sort((a, b) => a - b)
      .map((index) => entries[index]);
    const names = input.isDefinition && tree.kind === 'record' ? tree.fields.map(({ key }) => key.text) : [];
    return { ...input, tree, names, needs: [...needs], importsFiles, earlier, script: new Script([...earlier, input]) };
  }

  /** Files that no entry has imported yet are added to `fresh`. */
  #reader(script: Script, fresh: Source[]): SourceReader {
    const project = new Project({ source: script.source }, 'allow');
    const known = this.#entries.flatMap(({ files }) => files);
    return async (specifier, importer) => {
      if (specifier === PRINTER.id) return { source: PRINTER };
      const result = await project.read(specifier, importer);
      if ('problem' in result) return result;
      const source = [...known, ...fresh].find(({ id }) => id === result.source.id);
      if (!source) fresh.push(result.source);
      return { source: source ?? result.source };
    };
  }
}

/** Definitions are the fields of a record without its braces. That record is not one that `self` may name. */
function parseFields(source: Source): { tree: Expression; diagnostics: Diagnostic[] } {
  const { tree, diagnostics } = parseLeniently({ ...source, text: `{${source.text}\n}` });
  if (tree.kind === 'block') {
    const hint = 'enter it by itself, or put braces around the whole input to make a block';
    diagnostics.push({
      severity: 'error',
      message: 'an expression cannot follow definitions',
      span: tree.result.span,
      hint,
    });
  }
  for (const [{ span }, binding] of resolveNames(tree).bindings) {
    if (binding.kind !== 'self' || tree.kind !== 'record' || !tree.fields.includes(binding.method)) continue;
    const hint = 'put the method in one, as in `r = {f() = self}`';
    diagnostics.push({ severity: 'error', message: 'there is no record for `self` to stand for here', span, hint });
  }
  const within = (offset: number): number => Math.max(0, Math.min(offset - 1, source.text.length));
  return {
    tree,
    diagnostics: diagnostics.map(({ span, ...rest }) => ({
      ...rest,
      span: { source, start: within(span.start), end: within(span.end) },
    })),
  };
}

/** An import whose name is another entry's string counts as one of a file. */
function isFileImport(node: Expression, modules: readonly ModuleMention[]): boolean {
  if (node.kind !== 'call' || node.callee.kind !== 'name' || node.callee.text !== 'import') return false;
  const specifier = modules.find(({ call }) => call === node)?.specifier ?? '';
  return !LIBRARY_MODULES.includes(specifier) && !specifier.startsWith('js:');
}
