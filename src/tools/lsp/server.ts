// The language server: wires the protocol's requests to the features. `y lsp` runs it on a thread with a deep stack.

import { setImmediate as pause } from 'node:timers/promises';
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../host/version.ts';
import type { Source } from '../../source/source.ts';
import { format } from '../../syntax/format.ts';
import { Client } from './client.ts';
import { completionsAt } from './completion.ts';
import { markersFor } from './diagnostics.ts';
import { indexOfFile } from './file-index.ts';
import { hoverAt } from './hover.ts';
import { definitionsAt, referencesAt } from './navigation.ts';
import { occurrenceAt, programOf } from './occurrences.ts';
import { offsetOf, rangeOf } from './positions.ts';
import { checkRenamable, rename } from './rename.ts';
import { symbolsIn } from './symbols.ts';
import { Workspace } from './workspace.ts';

/** How long typing must pause before files are checked. */
const PAUSE_MILLISECONDS = 100;

const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);
const workspace = new Workspace(documents);

let client = new Client({});
let stage: 'starting' | 'running' | 'shut down' = 'starting';
let timer: NodeJS.Timeout | undefined;

connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
  client = new Client(capabilities);
  stage = 'running';
  workspace.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  connection.onInitialized(() => {
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // A file of any name can be imported as text.
    const watchers = [{ globPattern: '**/*' }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
  });
  return {
    serverInfo: { name: 'y', version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      completionProvider: { triggerCharacters: ['.'] },
      definitionProvider: true,
      referencesProvider: true,
      renameProvider: client.preparesRenames ? { prepareProvider: true } : true,
      documentSymbolProvider: true,
      documentFormattingProvider: true,
    },
  };
});

connection.onShutdown(() => {
  stage = 'shut down';
});

/** Any open file may import the one that changed. The one that is being edited goes first. */
function checkSoon(first?: string): void {
  clearTimeout(timer);
  const mine = setTimeout(async () => {
    for (const uri of new Set([first ?? [], documents.keys()].flat())) {
      const { version } = documents.get(uri) ?? {};
      const source = version === undefined ? undefined : workspace.source(uri);
      const diagnostics = source && (await markersFor(workspace, source));
      // Lets in the requests and changes that came meanwhile.
      await pause();
      if (timer !== mine || stage !== 'running') return;
      if (diagnostics)
        await connection.sendDiagnostics({ uri, version, diagnostics: diagnostics.map((each) => client.marker(each)) });
    }
  }, PAUSE_MILLISECONDS);
  timer = mine;
}

documents.onDidChangeContent(({ document }) => checkSoon(document.uri));
documents.onDidSave(() => checkSoon());
connection.onDidChangeWatchedFiles(({ changes }) => {
  if (changes.some(({ uri }) => workspace.dependsOn(uri))) checkSoon();
});
documents.onDidClose(({ document: { uri } }) => {
  if (stage === 'running') connection.sendDiagnostics({ uri, diagnostics: [] });
  checkSoon();
});

/** The file that a request is about. Only a running server answers. */
function sourceOf({ textDocument }: { textDocument: { uri: string } }): Source | undefined {
  if (stage === 'starting')
    throw new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.');
  if (stage === 'shut down') throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
  return workspace.source(textDocument.uri);
}

/** A handler for a request about a place in a file. */
function atCursor<Request extends TextDocumentPositionParams, Result>(
  respond: (source: Source, offset: number, request: Request) => Promise<Result | undefined>,
): (request: Request) => Promise<Result | null> {
  return async (request) => {
    const source = sourceOf(request);
    return (source && (await respond(source, offsetOf(source, request.position), request))) ?? null;
  };
}

connection.onHover(
  atCursor(async (source, offset) => {
    const description = await hoverAt(workspace, source, offset);
    return description && client.hover(description);
  }),
);

connection.onCompletion(
  atCursor(async (source, offset) =>
    (await completionsAt(workspace, source, offset)).map((item) => client.completion(item)),
  ),
);

connection.onDefinition(
  atCursor(async (source, offset) => {
    const spans = await definitionsAt(workspace, source, offset);
    return spans.flatMap((span) => workspace.locationOf(span) ?? []);
  }),
);

connection.onReferences(
  atCursor(async (source, offset, { context }) => {
    const references = await referencesAt(workspace, source, offset);
    return references?.occurrences
      .filter(({ role }) => context.includeDeclaration || role !== 'definition')
      .flatMap(({ span }) => workspace.locationOf(span) ?? []);
  }),
);

connection.onPrepareRename(
  atCursor(async (source, offset) => {
    const { span, text } = checkRenamable(occurrenceAt(await programOf(workspace, source), source, offset));
    return { range: rangeOf(span), placeholder: text };
  }),
);

connection.onRenameRequest(
  atCursor(async (source, offset, { newName }) => {
    const { edit, warning: message } = await rename(workspace, source, offset, newName);
    if (message)
      await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return edit;
  }),
);

connection.onDocumentSymbol((request) => {
  const source = sourceOf(request);
  return source ? client.symbols(symbolsIn(indexOfFile(source).tree), request.textDocument.uri) : null;
});

connection.onDocumentFormatting((request) => {
  const source = sourceOf(request);
  const newText = source && format(source).text;
  if (!source || newText === undefined || newText === source.text) return [];
  return [{ range: rangeOf({ source, start: 0, end: source.text.length }), newText }];
});

documents.listen(connection);
connection.listen();
