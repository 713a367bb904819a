// Infers types for a program that is still being written.
//
// Whatever is missing or unknown becomes a value of any kind, and each method that nothing calls yet is called with
// such values. This is done on copies of the trees, so every place keeps its offset.

import { type Checked, checkTypes } from '../../check/check.ts';
import { type Insight, insightInto } from '../../check/insight.ts';
import { CoreProgram } from '../../core/program.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { type ResolvedFile, resolveTree } from '../../resolve/file.ts';
import { descendants, SPECIAL_FORMS, ungrouped } from '../../resolve/forms.ts';
import { loadModules, type ModuleGraph } from '../../resolve/modules.ts';
import type { SourceReader } from '../../resolve/reader.ts';
import { survey } from '../../resolve/survey.ts';
import { CALL_KEY, type Expression, type Field, type MethodField } from '../../source/ast.ts';
import type { Source, Span } from '../../source/source.ts';
import { postorder } from '../../support/graphs.ts';
import { calleesOf } from '../../types/typed-tree.ts';
import { outlineOf } from './outline.ts';
import { placeId } from './positions.ts';

/** Mending one error can uncover another. */
const MOST_ROUNDS = 4;

/** Nothing if the program is past mending. */
export async function infer(entry: Source, read: SourceReader): Promise<Insight | undefined> {
  const mender = new Mender();
  const first = await mender.check(entry, read);
  if (!first) return undefined;
  mender.reached = new Set(postorder(first.roots, calleesOf).map(({ method }) => placeId(method.span)));
  return insightInto((await mender.check(entry, read)) ?? first);
}

/** The files of a program. */
export async function filesOf(entry: Source, read: SourceReader): Promise<ModuleGraph | undefined> {
  return loadModules(entry, read, [], (source) => resolveTree(source, outlineOf(source).tree, []));
}

class Mender {
  /** The methods that are called anyway, once that is known. */
  reached: ReadonlySet<string> | undefined;
  /** The names that stand in the way of inference. */
  readonly #faulty = new Set<string>();
  readonly #forgiven = new Set<Span>();
  #hasAddedCalls = false;

  /** Nothing if there are still errors, or if there is nothing to add to the first check. */
  async check(entry: Source, read: SourceReader): Promise<Checked | undefined> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const errors: Diagnostic[] = [];
      const graph = await loadModules(entry, read, errors, (source) => resolveTree(source, this.#mend(source), errors));
      if (!graph || (this.reached && !this.#hasAddedCalls)) break;
      const files = [...graph.files.values()];
      if (errors.length === 0) return checkTypes(new CoreProgram(graph, survey(files)), this.#forgiven);
      const places = new Set(errors.map(({ span }) => placeId(span)));
      for (const file of files) for (const name of faultyNames(file, places)) this.#faulty.add(placeId(name.span));
    }
    return undefined;
  }

  #mend(source: Source): Expression {
    const { tree, names } = outlineOf(source);
    const listings = new Set([...names.listings.values()].map(({ span }) => span));
    return rewrite(tree, (node) => {
      if (node.kind === 'name' && this.#faulty.has(placeId(node.span))) return this.#anything(source);
      if (node.kind === 'member' && node.key.text === '') this.#forgiven.add(node.key.span);
      if (node.kind !== 'record') return node;
      const fields = [...new Map(node.fields.map((field) => [field.key.text, field])).values()];
      const uncalled = fields.filter(
        (field): field is MethodField =>
          field.kind === 'method' && this.reached?.has(placeId(field.key.span)) === false,
      );
      // What a special form lists must stay a literal.
      const isFree = uncalled.length > 0 && !listings.has(node.span);
      return isFree ? this.#withCalls({ ...node, fields }, uncalled) : { ...node, fields };
    });
  }

  /** `null.""`, whose error is forgiven. */
  #anything(source: Source): Expression {
    const span = nowhere(source);
    this.#forgiven.add(span);
    return { kind: 'member', span, target: { kind: 'name', span, text: 'null' }, key: { span, text: '' } };
  }

  /** `{it = record, calls = [if(anything, it.method(anything), null), …]}.it`, with keys that no program can spell. */
  #withCalls(record: Expression, methods: readonly MethodField[]): Expression {
    this.#hasAddedCalls = true;
    const { source } = record.span;
    const label = (text: string): { span: Span; text: string } => ({ span: nowhere(source), text });
    const name = (text: string): Expression => ({ kind: 'name', ...label(text) });
    const member = (target: Expression, key: string): Expression => ({
      kind: 'member',
      span: nowhere(source),
      target,
      key: label(key),
    });
    const call = (callee: Expression, values: Expression[]): Expression => ({
      kind: 'call',
      span: nowhere(source),
      callee,
      arguments: values.map((value) => ({ name: undefined, value })),
    });
    const field = (key: string, value: Expression): Field => ({
      kind: 'data',
      span: nowhere(source),
      key: label(key),
      value,
      doc: undefined,
    });
    const items = methods.map(({ key, parameters }) => {
      const callee = key.text === CALL_KEY ? name('\nit') : member(name('\nit'), key.text);
      const values = parameters.map(() => this.#anything(source));
      return call(name('if'), [this.#anything(source), call(callee, values), name('null')]);
    });
    const fields = [field('\nit', record), field('\ncalls', { kind: 'list', span: nowhere(source), items })];
    return member({ kind: 'record', span: nowhere(source), name: '', fields }, '\nit');
  }
}

function nowhere(source: Source): Span {
  return { source, start: -1, end: -1 };
}

/** Unknown names, the callees of special forms that are misused, and mentions of the fields that errors point at. */
function faultyNames({ tree, names }: ResolvedFile, errorPlaces: ReadonlySet<string>): Expression[] {
  const isBlamed = ({ span }: { span: Span }): boolean => errorPlaces.has(placeId(span));
  return [...descendants(tree)].flatMap((node): Expression[] => {
    if (node.kind === 'name') {
      const binding = names.bindings.get(node);
      return !binding || isBlamed(node) || (binding.kind === 'field' && isBlamed(binding.field.key)) ? [node] : [];
    }
    if (node.kind !== 'call') return [];
    const callee = ungrouped(node.callee);
    if (callee.kind !== 'name' || names.bindings.get(callee)?.kind !== 'built-in') return [];
    if (!SPECIAL_FORMS.has(callee.text)) return [];
    const form = names.forms.get(node);
    const mention = names.modules.find(({ call }) => call === node);
    const listing = names.listings.get(node);
    const isSound =
      form === 'if' || (mention ? !isBlamed(mention) : listing && !listing.fields.some(({ key }) => isBlamed(key)));
    return isSound ? [] : [callee];
  });
}

/** Copies a tree. `change` gets each node after its parts. */
function rewrite(root: Expression, change: (node: Expression) => Expression): Expression {
  const copy = (node: Expression): Expression => change(withParts(node));
  const copyField = (field: Field): Field => {
    if (field.kind === 'data') return { ...field, value: copy(field.value) };
    const parameters = field.parameters.map(({ name, fallback }) => ({ name, fallback: fallback && copy(fallback) }));
    return { ...field, parameters, body: copy(field.body) };
  };

  function withParts(node: Expression): Expression {
    switch (node.kind) {
      case 'record':
        return { ...node, fields: node.fields.map(copyField) };
      case 'list':
        return { ...node, items: node.items.map(copy) };
      case 'group':
        return { ...node, inner: copy(node.inner) };
      case 'member':
        return { ...node, target: copy(node.target) };
      case 'call':
        return {
          ...node,
          callee: copy(node.callee),
          arguments: node.arguments.map(({ name, value }) => ({ name, value: copy(value) })),
        };
      case 'unary':
        return { ...node, operand: copy(node.operand) };
      case 'binary':
        return { ...node, left: copy(node.left), right: copy(node.right) };
      default:
        return node;
    }
  }
  return copy(root);
}
