// Flattens trees of code into bytes.

import { type Code, type Entity, type Hint, type Place, signed, unsigned } from './code.ts';

const END_OPCODE = 0x0b;

/** Bytes, and what belongs between them: the indexes of entities, places in the source, and hints. */
export class Writer {
  readonly offsets: number[] = [];
  readonly marks: (Entity | Place | Hint)[] = [];
  length = 0;
  private buffer = new Uint8Array(64);
  private depth = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  write(code: Code): this {
    if (typeof code === 'number') {
      this.reserve(1);
      this.buffer[this.length++] = code;
    } else if (!('kind' in code)) {
      for (let index = 0; index < code.length; index++) this.write(code[index]);
    } else if (code.kind === 'open') {
      if (code.label) code.label.depth = this.depth;
      this.depth++;
    } else if (code.kind === 'end') {
      this.depth--;
      this.write(END_OPCODE);
    } else if (code.kind === 'label') {
      this.write(unsigned(this.depth - 1 - code.depth));
    } else {
      this.offsets.push(this.length);
      this.marks.push(code);
    }
    return this;
  }

  writeBytes(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  writeText(text: string): this {
    const bytes = new TextEncoder().encode(text);
    return this.write(unsigned(bytes.length)).writeBytes(bytes);
  }

  append(other: Writer): this {
    for (const [number, mark] of other.marks.entries()) {
      this.offsets.push(this.length + other.offsets[number]);
      this.marks.push(mark);
    }
    return this.writeBytes(other.bytes);
  }

  /** Adds the size of `inner` and then its bytes. Every entity in it must have its index by now. */
  writeSized(inner: Writer): this {
    // A heap type is a signed number, and that form is good for every other index too.
    const indexes = inner.marks.map((mark) => (mark.kind === 'entity' ? signed(mark.index) : []));
    this.write(unsigned(indexes.reduce((size, index) => size + index.length, inner.length)));
    let start = 0;
    for (const [number, mark] of inner.marks.entries()) {
      const offset = inner.offsets[number];
      this.reserve(offset - start);
      while (start < offset) this.buffer[this.length++] = inner.buffer[start++];
      this.write(mark.kind === 'entity' ? indexes[number] : mark);
    }
    return this.writeBytes(inner.buffer.subarray(start, inner.length));
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
