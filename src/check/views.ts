// Warns of habits from JavaScript's view libraries: `className`, and `null` or `false` for a child that is left out.
//
// It goes by what is written, since the items of a list share one type: `[view, flag]` has that of `[flag && view]`.

import type { CoreProgram } from '../core/program.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { childDrawsWord, foreignAttribute } from '../diagnostics/view-warnings.ts';
import { ungrouped } from '../resolve/forms.ts';
import { CALL_KEY, type Call, type Expression } from '../source/ast.ts';
import { type ModuleUses, usesOfModule } from './module-uses.ts';

/** The other members of `html` take attributes and children. */
const NOT_ELEMENTS = ['raw', 'render', 'map', 'when', 'task', 'every', 'on'];

/** How many expressions are looked at to learn whether one is a view. */
const MOST_FOLLOWED = 200;

export function checkViews(program: CoreProgram): Diagnostic[] {
  return usesOfModule(program, 'html').flatMap((uses) => {
    const warnings: Diagnostic[] = [];
    const children = new Set<Expression>();
    for (const node of uses.nodes) {
      const member = uses.memberCalledBy(node);
      if (member === undefined || NOT_ELEMENTS.includes(member)) continue;
      const first = member === 'element' ? 1 : 0;
      const attributes = uses.argumentOf(node as Call, first, 'attributes');
      if (attributes?.kind === 'record')
        warnings.push(...attributes.fields.flatMap(({ key }) => foreignAttribute(key)));
      const list = uses.argumentOf(node as Call, first + 1, 'children');
      if (list) children.add(list);
    }
    // The set grows as it is walked.
    for (const child of children) {
      const word = wordOf(child, uses);
      if (word) warnings.push(childDrawsWord(word, child.span));
      for (const source of sourcesOf(child, uses)) children.add(source);
    }
    return warnings;
  });
}

/** The expressions whose values this one gives, or holds as its items. */
function sourcesOf(node: Expression, uses: ModuleUses): Expression[] {
  const { names } = uses.file;
  if (node.kind === 'list') return node.items.map(uses.follow);
  if (node.kind === 'block') return [uses.follow(node.result.value)];
  if (node.kind !== 'call') return [];
  const values = node.arguments.map(({ value }) => value);
  if (names.forms.get(node) === 'if')
    return values.filter((_, index) => index % 2 === 1 || index === values.length - 1).map(uses.follow);
  const member = uses.memberCalledBy(node);
  if (member !== undefined && member !== 'when') return [];
  const { callee } = node;
  const passesOn = member === 'when' || (callee.kind === 'member' && /^map(Indexed)?$/.test(callee.key.text));
  const called = passesOn ? values.at(-1) : callee;
  const body = called && bodyOf(uses.follow(called), uses);
  return body ? [uses.follow(body)] : [];
}

function bodyOf(callable: Expression, { file }: ModuleUses): Expression | undefined {
  const binding = callable.kind === 'name' ? file.names.bindings.get(callable) : undefined;
  const own = callable.kind === 'record' ? callable.fields.find(({ key }) => key.text === CALL_KEY) : undefined;
  const field = binding?.kind === 'field' ? binding.field : own;
  return field?.kind === 'method' ? field.body : undefined;
}

/** What a conditional child gives in place of a view. */
function wordOf(node: Expression, uses: ModuleUses): string | undefined {
  if (node.kind === 'binary') return node.operator === '&&' && canBeView(node.right, uses) ? 'false' : undefined;
  if (node.kind !== 'call' || uses.file.names.forms.get(node) !== 'if') return undefined;
  const branches = sourcesOf(node, uses);
  const word = branches.map(ungrouped).find((each) => each.kind === 'name' && /^(null|false)$/.test(each.text));
  return word?.kind === 'name' && branches.some((each) => canBeView(each, uses)) ? word.text : undefined;
}

function canBeView(expression: Expression, uses: ModuleUses): boolean {
  const reached = new Set([uses.follow(expression)]);
  for (const node of reached) {
    const member = uses.memberCalledBy(node);
    if (member !== undefined && member !== 'render') return true;
    if (reached.size < MOST_FOLLOWED) for (const source of sourcesOf(node, uses)) reached.add(source);
  }
  return false;
}
