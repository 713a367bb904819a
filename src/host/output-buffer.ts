// Standard output, buffered in memory that two threads share.
//
// The thread that runs a program fills the buffer and never gets back to its event loop. So the main thread empties it
// now and then, and when a signal ends the process.

import { write, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from './errors.ts';

const CAPACITY = 1 << 16;
const LOCK = 0;
const LENGTH = 1;
/** Never changes, so waiting on it is a pause. */
const IDLE = 2;
const HEADER_BYTES = 12;
const MOST_BYTES_PER_UNIT = 3;

export class OutputBuffer {
  readonly memory: SharedArrayBuffer;
  readonly #state: Int32Array;
  readonly #bytes: Buffer;

  constructor(memory = new SharedArrayBuffer(HEADER_BYTES + CAPACITY)) {
    this.memory = memory;
    this.#state = new Int32Array(memory, 0, HEADER_BYTES / 4);
    this.#bytes = Buffer.from(memory, HEADER_BYTES);
  }

  write(text: string): void {
    this.exclusively(() => {
      const most = text.length * MOST_BYTES_PER_UNIT;
      if (this.#state[LENGTH] + most > CAPACITY) this.#drain();
      if (most > CAPACITY) this.writeDirectly(1, Buffer.from(text));
      else this.#state[LENGTH] += this.#bytes.write(text, this.#state[LENGTH]);
    });
  }

  flush(): void {
    this.exclusively(() => this.#drain());
  }

  /** Passes the buffer by, and waits until all is written. */
  writeDirectly(descriptor: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      try {
        done += writeSync(descriptor, bytes, done);
      } catch (error) {
        if (errorCode(error) !== 'EAGAIN') throw error;
        Atomics.wait(this.#state, IDLE, 0, 1);
      }
    }
  }

  /** While `action` runs, the other thread neither flushes nor gets past `close`. */
  exclusively<Result>(action: () => Result): Result {
    while (Atomics.compareExchange(this.#state, LOCK, 0, 1) !== 0) Atomics.wait(this.#state, LOCK, 1);
    try {
      return action();
    } finally {
      Atomics.store(this.#state, LOCK, 0);
    }
  }

  /** For the main thread, which must not block. */
  async flushIfFree(): Promise<void> {
    if (Atomics.load(this.#state, LENGTH) === 0 || Atomics.compareExchange(this.#state, LOCK, 0, 1) !== 0) return;
    await this.#drainSome();
    Atomics.store(this.#state, LOCK, 0);
    Atomics.notify(this.#state, LOCK);
  }

  /** For the main thread. Writes what is left, and keeps the lock so that the other thread starts nothing new. */
  async close(): Promise<void> {
    while (Atomics.compareExchange(this.#state, LOCK, 0, 1) !== 0) await sleep(1, undefined, { ref: false });
    while (this.#state[LENGTH] > 0 && (await this.#drainSome()));
  }

  #drain(): void {
    try {
      this.writeDirectly(1, this.#bytes.subarray(0, this.#state[LENGTH]));
    } catch (error) {
      // After a stack overflow nothing was written, and the next flush will do it.
      if (errorCode(error)) this.#state[LENGTH] = 0;
      throw error;
    }
    this.#state[LENGTH] = 0;
  }

  /** Whether the output still takes bytes. A failure is left for the other thread to meet and report. */
  #drainSome(): Promise<boolean> {
    return new Promise((resolve) => {
      write(1, this.#bytes, 0, this.#state[LENGTH], (error, written) => {
        if (!error) {
          this.#bytes.copyWithin(0, written, this.#state[LENGTH]);
          this.#state[LENGTH] -= written;
        }
        resolve(!error || error.code === 'EAGAIN');
      });
    });
  }
}
