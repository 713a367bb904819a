// Fits answers to what the editor said that it understands.

import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemTag,
  type DocumentSymbol,
  type Hover,
  type Diagnostic as Marker,
  type MarkupContent,
  type SymbolInformation,
} from 'vscode-languageserver';
import type { Description } from './hover.ts';

export class Client {
  readonly #understands: NonNullable<ClientCapabilities['textDocument']>;

  constructor({ textDocument = {} }: ClientCapabilities) {
    this.#understands = textDocument;
  }

  get preparesRenames(): boolean {
    return this.#understands.rename?.prepareSupport === true;
  }

  hover({ code, docs, range }: Description): Hover {
    if (!this.#understands.hover?.contentFormat?.includes('markdown'))
      return { contents: { kind: 'plaintext', value: [code, ...docs].join('\n\n') }, range };
    // A tag in a type can hold backticks.
    const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
    return { contents: { kind: 'markdown', value: [`${fence}y\n${code}\n${fence}`, ...docs].join('\n\n') }, range };
  }

  /** `item` has its documentation as Markdown in a plain string. */
  completion({ documentation, tags, ...item }: CompletionItem): CompletionItem {
    const { documentationFormat, tagSupport, deprecatedSupport } = this.#understands.completion?.completionItem ?? {};
    const isMarkdown = typeof documentation === 'string' && documentationFormat?.includes('markdown');
    const shown: string | MarkupContent | undefined = isMarkdown
      ? { kind: 'markdown', value: documentation }
      : documentation;
    if (tagSupport?.valueSet.includes(CompletionItemTag.Deprecated)) return { ...item, documentation: shown, tags };
    return { ...item, documentation: shown, deprecated: (deprecatedSupport && tags !== undefined) || undefined };
  }

  symbols(tree: DocumentSymbol[], uri: string): DocumentSymbol[] | SymbolInformation[] {
    const flat = (symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
      symbols.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind, location: { uri, range }, containerName },
        ...flat(children, name),
      ]);
    return this.#understands.documentSymbol?.hierarchicalDocumentSymbolSupport ? tree : flat(tree);
  }

  marker(marker: Marker): Marker {
    return this.#understands.publishDiagnostics?.relatedInformation
      ? marker
      : { ...marker, relatedInformation: undefined };
  }
}
