// Marks each object and function that has gone out with the Y value behind it. A private field does so unseen, and at
// a fraction of the cost of a WeakMap.

export class Pinned extends class {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: it is what puts the subclass's field on another object
    return object;
  }
} {
  readonly #value: unknown;

  constructor(object: object, value: unknown) {
    super(object);
    this.#value = value;
  }

  /** `undefined` if it has none. */
  static behind(object: unknown): unknown {
    return Object(object) === object && #value in (object as object) ? (object as Pinned).#value : undefined;
  }
}
