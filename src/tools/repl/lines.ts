// Lines from standard input. On a terminal they come with editing, history and completion.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type CompleterResult, createInterface, type Interface } from 'node:readline';
import { cacheFolder } from '../../host/cache-folder.ts';
import { writeOutput } from '../../host/terminal.ts';
import { writeCacheFile } from '../../host/write-files.ts';

export interface LineEvents {
  complete(line: string): Promise<CompleterResult>;
  interrupt(): void;
}

const HISTORY_SIZE = 1000;

export class Lines {
  readonly isTerminal = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  readonly #events: LineEvents;
  readonly #historyPath = join(cacheFolder(), 'repl-history');
  readonly #typedAhead: string[] = [];
  #history: string[] = [];
  #editor: Interface | undefined;
  #hasEnded = false;
  #waiting: ((line: string | undefined) => void) | undefined;
  #prompt = '';

  constructor(events: LineEvents) {
    this.#events = events;
    try {
      if (this.isTerminal) this.#history = readFileSync(this.#historyPath, 'utf8').split('\n').filter(Boolean);
    } catch {
      // There is none yet.
    }
  }

  /** Gives nothing at the end of the input. Without a prompt, the line is a program's and stays out of the history. */
  next(prompt = ''): Promise<string | undefined> {
    if (this.#typedAhead.length > 0 || this.#hasEnded) return Promise.resolve(this.#typedAhead.shift());
    this.#editor ??= this.#open();
    this.#prompt = prompt;
    if (this.isTerminal && prompt) {
      this.#editor.setPrompt(prompt);
      this.#editor.prompt(true);
    }
    return new Promise((resolve) => {
      this.#waiting = resolve;
    });
  }

  /** Drops what has been typed and not yet taken. Whoever waits for a line gets an empty one. */
  cancel(): void {
    this.#typedAhead.length = 0;
    if (this.#editor?.line) {
      this.#editor.write('', { ctrl: true, name: 'e' });
      this.#editor.write('', { ctrl: true, name: 'u' });
    }
    if (this.isTerminal) writeOutput('^C\n');
    this.#deliver('');
  }

  #deliver(line: string | undefined): boolean {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    this.#editor?.setPrompt('');
    waiting?.(line);
    return waiting !== undefined;
  }

  #open(): Interface {
    const editor = createInterface({
      input: process.stdin,
      output: this.isTerminal ? process.stdout : undefined,
      terminal: this.isTerminal,
      prompt: '',
      crlfDelay: Number.POSITIVE_INFINITY,
      history: [...this.#history],
      historySize: HISTORY_SIZE,
      removeHistoryDuplicates: true,
      completer: (line: string, done: (error: null, result: CompleterResult) => void) => {
        if (!this.#waiting || !this.#prompt) done(null, [[], line]);
        else this.#events.complete(line).then((result) => done(null, result));
      },
    });
    editor.on('line', (line) => this.#deliver(line) || this.#typedAhead.push(line));
    editor.on('SIGINT', () => this.#events.interrupt());
    editor.on('history', (history) => {
      if (!this.#prompt) history.splice(0, history.length, ...this.#history);
      this.#history = [...history];
      writeCacheFile(this.#historyPath, Buffer.from(history.join('\n')));
    });
    editor.on('close', () => {
      this.#editor = undefined;
      // Ctrl-D at a program's question ends that program's input alone.
      this.#hasEnded = !(this.isTerminal && this.#waiting && !this.#prompt);
      this.#deliver(undefined);
    });
    return editor;
  }
}
