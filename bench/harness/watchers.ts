// Times the tools that stay running. Each takes the successive texts of one file, and gives the time of each edit but
// the first, which only warms the tool up.

import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createServer } from 'vite';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { root, y } from './workshop.ts';

/** Longer than the time for which a file watcher ignores a second change. */
const PAUSE_MILLISECONDS = 200;
const LONGEST_WAIT_MILLISECONDS = 120_000;

async function timeEdits(texts: readonly string[], edit: (text: string) => Promise<void>): Promise<number[]> {
  const times: number[] = [];
  for (const text of texts.slice(1)) {
    await sleep(PAUSE_MILLISECONDS);
    const start = performance.now();
    await edit(text);
    times.push(performance.now() - start);
  }
  return times.slice(1);
}

async function withCommand<Result>(
  words: readonly string[],
  use: (child: ChildProcessWithoutNullStreams) => Promise<Result>,
): Promise<Result> {
  const child = spawn(process.execPath, [y, ...words], { timeout: LONGEST_WAIT_MILLISECONDS });
  const ended = once(child, 'exit').then(() => Promise.reject(new Error(`\`y ${words[0]}\` ended too soon`)));
  try {
    return await Promise.race([use(child), ended]);
  } finally {
    child.kill();
  }
}

/** Gives what waits for the next line that matches. */
function lineReader(input: Readable, pattern: RegExp): () => Promise<string> {
  const lines = createInterface({ input })[Symbol.asyncIterator]();
  return async () => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const match = pattern.exec(line.value);
      if (match) return match[0];
    }
    throw new Error(`no line matches ${pattern}`);
  };
}

/** Until the server has told the page to reload, and has sent it again. */
export function saveUnderServe(path: string, texts: readonly string[]): Promise<number[]> {
  writeFileSync(path, texts[0]);
  return withCommand(['serve', path, '--port', '0'], async ({ stdout }) => {
    const address = await lineReader(stdout, /http:\S+/)();
    const load = async (): Promise<string> => {
      const response = await fetch(address);
      if (!response.ok) throw new Error(await response.text());
      return response.text();
    };
    const eventsPath = /src="([^"]*)reload\.js/.exec(await load())?.[1];
    const { body } = await fetch(new URL(`${eventsPath}events`, address));
    const events = Readable.fromWeb(body as ReadableStream);
    const nextVersion = lineReader(events, /^data: /);
    await nextVersion();
    const times = await timeEdits(texts, async (text) => {
      writeFileSync(path, text);
      await nextVersion();
      await load();
    });
    events.destroy();
    return times;
  });
}

/** Until the dev server gives the new module. */
export async function saveUnderVite(path: string, texts: readonly string[]): Promise<number[]> {
  writeFileSync(path, texts[0]);
  const { default: ylang } = await import(pathToFileURL(join(root, 'dist/vite.js')).href);
  const server = await createServer({
    root: dirname(path),
    configFile: false,
    logLevel: 'silent',
    plugins: [ylang()],
    server: { middlewareMode: true, ws: false },
  });
  try {
    const load = async (): Promise<string | undefined> => (await server.transformRequest(`/${basename(path)}`))?.code;
    let code = await load();
    return await timeEdits(texts, async (text) => {
      const [old, deadline] = [code, performance.now() + LONGEST_WAIT_MILLISECONDS];
      writeFileSync(path, text);
      for (code = await load(); code === old; code = await load()) {
        if (performance.now() > deadline) throw new Error('Vite did not see the edit');
        await sleep(2);
      }
    });
  } finally {
    await server.close();
  }
}

/** Until the language server has published the diagnostics of the new text. */
export function editInEditor(path: string, texts: readonly string[]): Promise<number[]> {
  return withCommand(['lsp', '--stdio'], async ({ stdin, stdout }) => {
    const connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    const textDocument = { uri: pathToFileURL(path).href, languageId: 'y', version: 1, text: texts[0] };
    const send = (method: string, more: object): Promise<void> =>
      new Promise((resolve) => {
        connection.onNotification('textDocument/publishDiagnostics', ({ version }: { version?: number }) => {
          if (version === textDocument.version) resolve();
        });
        connection.sendNotification(`textDocument/${method}`, more);
      });
    connection.listen();
    const capabilities = { textDocument: { publishDiagnostics: { versionSupport: true } } };
    await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
    await connection.sendNotification('initialized', {});
    await send('didOpen', { textDocument });
    const times = await timeEdits(texts, (text) =>
      send('didChange', {
        textDocument: { uri: textDocument.uri, version: ++textDocument.version },
        contentChanges: [{ text }],
      }),
    );
    connection.dispose();
    return times;
  });
}
