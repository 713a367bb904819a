// The main thread's hold on the session's thread. It keeps a copy of the entries, to start a new one from.

import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import { keyText } from '../../../runtime/host/quoting.ts';
import { startDeepThread } from '../../host/deep-thread.ts';
import { errorCode, explainException } from '../../host/errors.ts';
import { RESOLVE_FLAG } from '../../host/javascript-imports.ts';
import { heapLimitAbove, MEGABYTE, memoryLimitInMegabytes } from '../../host/memory.ts';
import { writeError } from '../../host/terminal.ts';
import type { Entry, Evaluation } from './session.ts';

export interface ThreadData {
  readonly entries: readonly Entry[];
  /** Carries the lines that a program asks for. */
  readonly lines: MessagePort;
  readonly lineIsReady: Int32Array;
}

export interface Request {
  readonly kind: 'evaluate' | 'describe' | 'complete';
  /** What diagnostics call the text. */
  readonly name: string;
  readonly text: string;
}

export interface Reply extends Evaluation {
  readonly completion?: { readonly words: string[]; readonly partial: string };
}

export type Message = { readonly kind: 'wants line' } | ({ readonly kind: 'done' } & Reply);

const THREAD = new URL(import.meta.url.endsWith('.ts') ? './thread.ts' : './repl-thread.js', import.meta.url);
const WATCH_MILLISECONDS = 40;
/** What a new thread needs to load the compiler and run a small program. */
const LEAST_ROOM = 700 * MEGABYTE;
const OUT_OF_MEMORY = 'error: ran out of memory\nnote: Y_MEMORY_LIMIT sets the limit, in MB\n';

export class Evaluator {
  readonly #readLine: () => Promise<string | undefined>;
  readonly #memoryLimit = memoryLimitInMegabytes();
  #mostBytes = this.#memoryLimit * MEGABYTE;
  #entries: Entry[] = [];
  #thread: Worker | undefined;
  #stopping: Promise<unknown> | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #finish: ((reply: Reply) => void) | undefined;

  /** `readLine` serves a program's standard input. */
  constructor(readLine: () => Promise<string | undefined>) {
    this.#readLine = readLine;
    this.#thread = this.#start();
  }

  get isBusy(): boolean {
    return this.#finish !== undefined;
  }

  /** Requests are answered in turn. */
  ask(request: Request): Promise<Reply> {
    const reply = this.#queue.then(() => this.#send(request));
    this.#queue = reply;
    return reply;
  }

  /** Ends whatever is running, and says why. */
  stop(reason: string): void {
    this.#stopping = this.#thread?.terminate() ?? this.#stopping;
    this.#thread = undefined;
    const lost = this.#forgetJavaScript();
    const note =
      lost.length > 0 ? `note: these held JavaScript values, and must be defined again: ${lost.join(', ')}\n` : '';
    writeError(reason + note);
    this.#finish?.({});
  }

  reset(): void {
    this.#entries = [];
    this.stop('');
  }

  async #send(request: Request): Promise<Reply> {
    if (!this.#thread) {
      await this.#stopping;
      // The process may keep the old thread's memory for the new one to use, which must not count against it.
      this.#mostBytes = Math.max(this.#memoryLimit * MEGABYTE, process.memoryUsage.rss() + LEAST_ROOM);
      this.#thread = this.#start();
    }
    this.#thread.postMessage(request);
    const watcher = setInterval(() => {
      if (process.memoryUsage.rss() > this.#mostBytes) this.stop(OUT_OF_MEMORY);
    }, WATCH_MILLISECONDS);
    const reply = await new Promise<Reply>((resolve) => {
      this.#finish = resolve;
    });
    clearInterval(watcher);
    this.#finish = undefined;
    if (reply.entry) this.#entries.push(reply.entry);
    return reply;
  }

  #start(): Worker {
    const { port1, port2 } = new MessageChannel();
    const lineIsReady = new Int32Array(new SharedArrayBuffer(4));
    const thread = startDeepThread(THREAD, {
      workerData: { entries: this.#entries, lines: port2, lineIsReady } satisfies ThreadData,
      transferList: [port2],
      execArgv: [RESOLVE_FLAG],
      resourceLimits: heapLimitAbove(this.#memoryLimit),
    });
    thread.on('message', async (message: Message) => {
      if (thread !== this.#thread) return;
      if (message.kind === 'done') return this.#finish?.(message);
      port1.postMessage(await this.#readLine());
      Atomics.store(lineIsReady, 0, 1);
      Atomics.notify(lineIsReady, 0);
    });
    thread.on('error', (error) => {
      if (thread !== this.#thread) return;
      this.stop(errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_MEMORY : explainException(error).text);
    });
    // By `os.exit` in a callback, or because the output has no reader.
    thread.on('exit', (code) => thread === this.#thread && process.exit(code));
    return thread;
  }

  /** Replaces the entries that cannot be replayed on another thread. Gives the names that have lost their values. */
  #forgetJavaScript(): string[] {
    const dropped = new Set<number>();
    const names = new Set<string>();
    for (const [index, entry] of this.#entries.entries()) {
      const isLost = entry.holdsJavaScript || entry.needs.some((need) => dropped.has(need));
      for (const name of entry.names) names[isLost ? 'add' : 'delete'](name);
      if (!isLost) continue;
      dropped.add(index);
      this.#entries[index] = placeholderFor(entry);
    }
    return [...names];
  }
}

/** Its names stay defined, as errors, so that no older definition shows through. */
function placeholderFor({ source, names }: Entry): Entry {
  const text = names.map((name) => `${keyText(name)} = error("this value was lost; define it again")`).join(',\n');
  const empty = { needs: [], importsFiles: false, holdsJavaScript: false, journal: new Map(), files: [] };
  return { ...empty, source: { ...source, text }, isDefinition: true, names };
}
