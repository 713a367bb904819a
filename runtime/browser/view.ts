// Views as the patcher gets them. They never change, so one can stand in many places and in many drawings.

/** A string is a text node. */
export type View = Tree | string;

export interface Tree {
  /** An element's, or for other kinds "#list", "#map", "#raw", "#task", "#every" or "#on". */
  readonly tag: string;
  /** Also the markup of "#raw", the period of "#every" and the event type of "#on". */
  readonly key?: string;
  /** Text or a boolean. Under a name that starts with `on`: a function that Y holds, or `false`. */
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly children: readonly View[];
  /** Where a task is written. */
  readonly site?: number;
  /** With these the view is a block, whose attributes and children are left to its template. */
  readonly template?: Template;
  readonly holes?: readonly unknown[];
}

/** The constant parts of nested elements, as src/passes/view-templates.ts finds them. */
export type Skeleton =
  readonly [tag: string, attributes: Record<string, string | Hole>, children: Skeleton[]] | string | Hole;

/** Holes are filled in the order in which they are written. */
export type Hole = 0;

export interface Template {
  readonly tag: string;
  /** For each hole, what it stands for. */
  readonly kinds: readonly ('attribute' | 'handler' | 'child')[];
  /** Gives the element with these values in its holes. Each part that has no hole is always the same object. */
  fill(holes: readonly unknown[]): Tree;
  /** None of its elements does anything before it is shown, or has a state that a clone would lack. */
  readonly isInert: boolean;
}

export const BLANK: Tree = { tag: '', attributes: {}, children: [] };
