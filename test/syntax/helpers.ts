// What the tests of the front end share.

import { renderDiagnostics } from '../../src/diagnostics/render.ts';
import { sourceFromText } from '../../src/syntax/decode.ts';
import { parse } from '../../src/syntax/parser.ts';

export const identity = { id: '/main.y', name: 'main.y', origin: 'local' } as const;

export const sourceOf = (text: string) => sourceFromText(identity, text);

export const errorsIn = (text: string) => renderDiagnostics(parse(sourceOf(text)).diagnostics);

export function treeOf(text: string) {
  const { tree, diagnostics } = parse(sourceOf(text));
  if (!tree) throw new Error(renderDiagnostics(diagnostics));
  return tree;
}

const LEFT_OUT = new Set(['span', 'operatorSpan', 'namesSpan', 'parametersEnd', 'pieces', 'result']);

/** The tree without its positions and margins, and with each part once. */
export const shapeOf = (text: string) =>
  JSON.stringify(treeOf(text), (key, value) =>
    LEFT_OUT.has(key) ? undefined : key === 'fields' ? value.map(({ key }) => key.text) : value,
  );
