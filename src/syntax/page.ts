// The formatter's output. It puts each comment back before the token that followed it, so that none is lost.

import type { Comment } from '../source/token.ts';

const PAGE_WIDTH = 120;

export class Page {
  private readonly text: string;
  private readonly comments: readonly Comment[];
  private readonly lines: string[] = [];
  /** The spaces before `line`: its indent, except inside a template. */
  private margin = '';
  private line = '';
  private nextComment = 0;
  /** Where in the source the last token or comment written ends. */
  private sourceEnd = 0;
  /** That of the current line. */
  indent = 0;

  constructor(text: string, comments: readonly Comment[]) {
    this.text = text;
    this.comments = comments;
  }

  /** The columns left on this line. */
  get room(): number {
    return PAGE_WIDTH - this.margin.length - this.line.length;
  }

  get lineCount(): number {
    return this.lines.length;
  }

  /** The indent for the rest of what starts here: level with it if it starts the line. */
  get continuation(): number {
    return this.line === '' ? this.indent : this.indent + 2;
  }

  roomAt(indent: number): number {
    return PAGE_WIDTH - indent;
  }

  /** Whether a comment that is still to be written comes before `offset`. */
  hasCommentBefore(offset: number): boolean {
    return this.nextComment < this.comments.length && this.comments[this.nextComment].start < offset;
  }

  hasCommentBetween(start: number, end: number): boolean {
    return this.text.slice(start, end).includes('//');
  }

  /** Punctuation, which has no place in the tree. */
  add(text: string): void {
    this.line += text;
  }

  /** Text that stands for the source from `start` to `end`. */
  write(text: string, { start, end }: { start: number; end: number }): void {
    if (this.hasCommentBefore(start)) this.startLine(this.indent + 2, start);
    this.line += text;
    this.sourceEnd = end;
  }

  /** Text whose later lines keep their own spaces, and which holds any comments that lie in its range. */
  writeVerbatim(text: string, range: { start: number; end: number }): void {
    const [first, ...others] = text.split('\n');
    this.write(first, range);
    while (this.hasCommentBefore(range.end)) this.nextComment++;
    for (const line of others) {
      this.lines.push(this.margin + this.line);
      this.margin = '';
      this.line = line;
    }
  }

  /** Starts the line for the token at `offset`, after the comments before it. Keeps one blank line, if asked. */
  startLine(indent: number, offset: number, keepsBlankLine = false): void {
    const afterComment = this.writeComments(indent, offset, keepsBlankLine);
    this.breakLine(indent, (keepsBlankLine || afterComment) && this.isSetApart(offset, afterComment));
  }

  /** Writes the comments before `offset`, and gives whether the last has a line of its own. */
  writeComments(indent: number, offset: number, keepsBlankLine: boolean): boolean {
    let hasOwnLine = false;
    for (let first = true; this.hasCommentBefore(offset); first = false) {
      const { start, end, startsLine } = this.comments[this.nextComment];
      const trails = first && !startsLine && this.line !== '';
      if (trails) this.line = `${this.line.trimEnd()} `;
      else this.breakLine(indent, (keepsBlankLine || !first) && this.isSetApart(start, hasOwnLine));
      this.line += this.text.slice(start, end).trimEnd();
      this.sourceEnd = end;
      this.nextComment++;
      hasOwnLine = !trails;
    }
    return hasOwnLine;
  }

  breakLine(indent: number, leavesBlankLine = false): void {
    if (this.line !== '') this.lines.push(this.margin + this.line.trimEnd());
    if (leavesBlankLine && this.lines.length > 0) this.lines.push('');
    this.line = '';
    this.indent = indent;
    this.margin = ' '.repeat(indent);
  }

  finish(): string {
    this.writeComments(0, this.text.length, true);
    this.breakLine(0);
    return `${this.lines.join('\n')}\n`;
  }

  /** Whether a blank line comes before `offset`. A comment that did not document what follows must not start to. */
  private isSetApart(offset: number, afterComment: boolean): boolean {
    const gap = this.text.slice(this.sourceEnd, offset);
    if (/\n[^\S\n]*\n/.test(gap)) return true;
    return afterComment && (/[,{]/.test(gap) || !this.comments[this.nextComment - 1].startsLine);
  }
}
