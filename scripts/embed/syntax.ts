// A thin view of the ESTree syntax of JavaScript and TypeScript.

import { parseSync } from 'rolldown/utils';

export interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly [property: string]: unknown;
}

export interface ParsedFile {
  readonly statements: Node[];
  readonly comments: readonly { readonly value: string; readonly end: number }[];
}

export function parse(name: string, text: string): ParsedFile {
  const { program, comments, errors } = parseSync(name, text);
  if (errors.length > 0) throw new Error(`${name}: ${errors[0].message}`);
  return { statements: program.body as unknown as Node[], comments };
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** The nodes under the given properties of `node`, or under all of them. */
export function children(node: Node, ...properties: string[]): Node[] {
  return (properties.length > 0 ? properties : Object.keys(node)).flatMap((key) => node[key]).filter(isNode);
}

/** The names that a statement or pattern binds in the scope around it. */
export function boundNames(node: Node): string[] {
  const within = (property: string): string[] => children(node, property).flatMap(boundNames);
  switch (node.type) {
    case 'Identifier':
      return [node.name as string];
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'VariableDeclarator':
      return within('id');
    case 'VariableDeclaration':
      return within('declarations');
    case 'ObjectPattern':
      return within('properties');
    case 'Property':
      return within('value');
    case 'ArrayPattern':
      return within('elements');
    case 'AssignmentPattern':
      return within('left');
    case 'RestElement':
      return within('argument');
    default:
      return [];
  }
}

function namesBoundInside(node: Node): string[] {
  if (node.type === 'CatchClause' || node.params) return children(node, 'params', 'param').flatMap(boundNames);
  const statements = node.type === 'BlockStatement' ? children(node, 'body') : [];
  const heads = node.type.startsWith('For') ? children(node, 'init', 'left') : [];
  return [...statements, ...heads].filter((child) => child.type.endsWith('Declaration')).flatMap(boundNames);
}

/** The names that `node` takes from the scope around it. */
export function freeNames(node: Node): string[] {
  if (node.type === 'Identifier') return [node.name as string];
  const labels = node.computed ? [] : children(node, 'key', 'property', 'label');
  const bound = namesBoundInside(node);
  return children(node)
    .filter((child) => !labels.includes(child))
    .flatMap(freeNames)
    .filter((name) => !bound.includes(name));
}
