// Reads the signatures of host functions from their TypeScript annotations.

import { readFileSync } from 'node:fs';
import { filesIn } from './files.ts';
import { children, type Node, parse } from './syntax.ts';

interface Signature {
  readonly parameters: string[];
  readonly result: string;
  readonly pure: boolean;
  readonly isContained: boolean;
  readonly isObservable: boolean;
}

/** Their functions work only on their arguments, or on objects of their own making. */
const SELF_CONTAINED = /(bytes|from-js|html|math|number-text|quoting|regex|strings|time-zones|url|views)\.ts$/;

const plainTypes: Record<string, string> = {
  TSNumberKeyword: 'number',
  TSStringKeyword: 'string',
  TSBooleanKeyword: 'boolean',
  TSTypePredicate: 'boolean',
  Flag: 'boolean',
  Index: 'index',
  TSVoidKeyword: 'void',
  TSNeverKeyword: 'void',
};

function hostType(annotation: unknown, owner: string): string {
  if (!annotation) throw new Error(`${owner} needs a type on its result and on each parameter, and no defaults`);
  const [type] = children(annotation as Node, 'typeAnnotation');
  return (
    plainTypes[type.type === 'TSTypeReference' ? String(children(type, 'typeName')[0].name) : type.type] ?? 'extern'
  );
}

/** The functions that a statement declares, by name. */
function functionsOf(declaration: Node): [string, Node][] {
  const nameOf = (node: Node): string => children(node, 'id')[0].name as string;
  if (['FunctionDeclaration', 'TSDeclareFunction'].includes(declaration.type))
    return [[nameOf(declaration), declaration]];
  return children(declaration, 'declarations').flatMap((variable) =>
    children(variable, 'init')
      .filter((value) => value.type === 'ArrowFunctionExpression')
      .map((value): [string, Node] => [nameOf(variable), value]),
  );
}

export function readHostSignatures(): Record<string, Signature> {
  const signatures = new Map<string, Signature>();
  for (const path of filesIn('runtime/host', '.ts')) {
    const text = readFileSync(path, 'utf8');
    const { statements, comments } = parse(path, text);
    for (const statement of statements.filter(({ type }) => type === 'ExportNamedDeclaration')) {
      const doc = comments.findLast(({ end }) => end <= statement.start);
      const tags = doc !== undefined && text.slice(doc.end, statement.start).trim() === '' ? doc.value : '';
      const pure = /@pure\b/.test(tags);
      const isContained = pure || /@contained\b/.test(tags);
      for (const [name, node] of children(statement, 'declaration').flatMap(functionsOf)) {
        const owner = `${path}: the host function ${name}`;
        if (signatures.has(name)) throw new Error(`${owner} is exported by another file too`);
        const parameters = children(node, 'params').map((parameter) => hostType(parameter.typeAnnotation, owner));
        const isObservable = !pure && !SELF_CONTAINED.test(path) && name !== 'javaScriptModule';
        signatures.set(name, { parameters, result: hostType(node.returnType, owner), pure, isContained, isObservable });
      }
    }
  }
  return Object.fromEntries(signatures);
}
