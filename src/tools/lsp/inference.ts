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
import {
  type Bare,
  type Block,
  CALL_KEY,
  type Expression,
  type Item,
  type MethodField,
  type Name,
} from '../../source/ast.ts';
import { fieldsOf, newBraces, newMember, newPattern } from '../../source/braces.ts';
import type { Source, Span } from '../../source/source.ts';
import { postorder } from '../../support/graphs.ts';
import { calleesOf } from '../../types/typed-tree.ts';
import { indexOfFile } from './file-index.ts';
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
  return loadModules(entry, read, [], (source) => resolveTree(source, indexOfFile(source).tree, []));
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
    const { tree, names } = indexOfFile(source);
    const listings = new Set([...names.listings.values()].map(({ span }) => span));
    return rewrite(tree, (node) => {
      if (node.kind === 'name' && this.#faulty.has(placeId(node.span))) return this.#anything(source);
      if (node.kind === 'member' && node.key.text === '') this.#forgiven.add(node.key.span);
      if (node.kind !== 'record' && node.kind !== 'block') return node;
      const kept = new Set(new Map(node.fields.map((field) => [field.key.text, field])).values());
      const items = node.items.filter((item) => fieldsOf(item).every((field) => kept.has(field)));
      const braces = newBraces(node.span, node.name, items);
      const uncalled = braces.fields.filter(
        (field): field is MethodField =>
          field.kind === 'method' && this.reached?.has(placeId(field.key.span)) === false,
      );
      // What a special form lists must stay a literal.
      if (uncalled.length === 0 || listings.has(node.span)) return braces;
      return braces.kind === 'block' ? this.#blockWithCalls(braces, uncalled) : this.#recordWithCalls(braces, uncalled);
    });
  }

  /** `null.""`, whose error is forgiven. */
  #anything(source: Source): Expression {
    const span = nowhere(source);
    this.#forgiven.add(span);
    return newMember({ kind: 'name', span, text: 'null' }, { span, text: '' });
  }

  /** `{it = record, calls to its methods, it}`, with a key that no program can spell. */
  #recordWithCalls(record: Expression, methods: readonly MethodField[]): Expression {
    const { source } = record.span;
    const it = (): Name => nameIn(source, '\nit');
    const calls = this.#calls(source, methods, (key) =>
      key === CALL_KEY ? it() : newMember(it(), nameIn(source, key)),
    );
    const field: Item = { kind: 'data', span: nowhere(source), key: it(), value: record, doc: undefined };
    return newBraces(nowhere(source), '', [field, calls, { kind: 'bare', span: nowhere(source), value: it() }]);
  }

  #blockWithCalls({ span, items, result }: Block, methods: readonly MethodField[]): Expression {
    const calls = this.#calls(span.source, methods, (key) => nameIn(span.source, key));
    return newBraces(span, '', [...items.slice(0, -1), calls, result]);
  }

  /** `[if(anything, method(anything), null), …]` */
  #calls(source: Source, methods: readonly MethodField[], calleeOf: (key: string) => Expression): Bare {
    this.#hasAddedCalls = true;
    const call = (callee: Expression, values: Expression[]): Expression => ({
      kind: 'call',
      span: nowhere(source),
      callee,
      arguments: values.map((value) => ({ name: undefined, value })),
    });
    const items = methods.map(({ key, parameters }) => {
      const values = parameters.map(() => this.#anything(source));
      const operands = [this.#anything(source), call(calleeOf(key.text), values), nameIn(source, 'null')];
      return call(nameIn(source, 'if'), operands);
    });
    return { kind: 'bare', span: nowhere(source), value: { kind: 'list', span: nowhere(source), items } };
  }
}

function nameIn(source: Source, text: string): Name {
  return { kind: 'name', span: nowhere(source), text };
}

function nowhere(source: Source): Span {
  return { source, start: -1, end: -1 };
}

/** Unknown names, the callees of special forms that are misused, and mentions of the fields that errors point at. */
function faultyNames({ tree, names }: ResolvedFile, errorPlaces: ReadonlySet<string>): Expression[] {
  const isBlamed = ({ span }: { span: Span }): boolean => errorPlaces.has(placeId(span));
  return descendants(tree).flatMap((node): Expression[] => {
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
      form === 'if' ||
      form === 'here' ||
      (mention ? !isBlamed(mention) : listing && !listing.fields.some(({ key }) => isBlamed(key)));
    return isSound ? [] : [callee];
  });
}

/** Copies a tree. `change` gets each node after its parts. */
function rewrite(root: Expression, change: (node: Expression) => Expression): Expression {
  const copy = (node: Expression): Expression => change(withParts(node));
  const copyItem = (item: Item): Item => {
    if (item.kind === 'method') {
      const parameters = item.parameters.map(({ name, fallback }) => ({ name, fallback: fallback && copy(fallback) }));
      return { ...item, parameters, body: copy(item.body) };
    }
    const copied = { ...item, value: copy(item.value) };
    return copied.kind === 'pattern'
      ? newPattern(
          copied,
          copied.fields.map(({ key }) => key),
          copied.fields[0]?.doc,
        )
      : copied;
  };

  function withParts(node: Expression): Expression {
    switch (node.kind) {
      case 'record':
      case 'block':
        return newBraces(node.span, node.name, node.items.map(copyItem));
      case 'template':
        return { ...node, inserts: node.inserts.map(copy) };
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
