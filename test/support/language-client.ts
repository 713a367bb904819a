// Speaks JSON-RPC to `y lsp --stdio`, as an editor does.

import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Sandbox } from './cli.ts';

/** Marks the cursor in the text given to `ask`. */
const CURSOR = '‸';

const CAPABILITIES: object = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { documentationFormat: ['markdown'], tagSupport: { valueSet: [1] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    publishDiagnostics: { relatedInformation: true },
    rename: { prepareSupport: true },
  },
};

export async function startEditor(
  sandbox: Sandbox,
  child = sandbox.startY('lsp', '--stdio'),
  capabilities = CAPABILITIES,
) {
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uriOf = (name: string) => pathToFileURL(sandbox.path(name)).href;
  const nameOf = (uri: string) => decodeURIComponent(uri.slice(uriOf('').length + 1));
  const documents = new Map<string, TextDocument>();
  const published = new Map();
  const messages: string[] = [];
  connection.onNotification('textDocument/publishDiagnostics', (report) => void published.set(report.uri, report));
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.listen();
  const server = await connection.sendRequest('initialize', { processId: null, rootUri: uriOf(''), capabilities });
  await connection.sendNotification('initialized', {});

  async function type(name: string, text: string) {
    const uri = uriOf(name);
    const version = (documents.get(name)?.version ?? 0) + 1;
    documents.set(name, TextDocument.create(uri, 'y', version, text));
    if (version === 1) {
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'y', version, text },
      });
    } else {
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    }
  }

  return {
    connection,
    server,
    messages,
    uriOf,
    type,

    async ask(method: string, name: string, marked: string, more = {}) {
      await type(name, marked.replace(CURSOR, ''));
      const position = documents.get(name).positionAt(marked.indexOf(CURSOR));
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        ...more,
      });
    },

    /** The next ones that are published for the text as it stands. */
    diagnostics(name: string) {
      published.delete(uriOf(name));
      const latest = () => published.get(uriOf(name));
      return vi.waitUntil(() => latest()?.version === documents.get(name)?.version && latest()?.diagnostics, 60_000);
    },

    /** `file:line:column`, counting from 1. */
    place: ({ uri, range: { start } }) => `${nameOf(uri)}:${start.line + 1}:${start.character + 1}`,

    /** The texts of the files that a workspace edit changes. */
    applied({ changes }) {
      const entries = Object.entries(changes).map(([uri, edits]) => {
        const name = nameOf(uri);
        return [
          name,
          TextDocument.applyEdits(documents.get(name) ?? TextDocument.create(uri, 'y', 0, sandbox.read(name)), edits),
        ];
      });
      return Object.fromEntries(entries);
    },

    /** Gives the exit code. */
    async quit() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      return (await once(child, 'exit'))[0];
    },
  };
}
