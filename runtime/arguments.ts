// Checks the arguments that JavaScript passes to an exported method.

export function expectKind(value: unknown, kind: string, parameter: string, method: string): void {
  if (typeof value === kind) return;
  const found = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  throw new TypeError(`${method} needs a ${kind} for \`${parameter}\`, but got ${found}`);
}

export function expectGiven(given: boolean, parameter: string, method: string): void {
  if (!given) throw new TypeError(`${method} needs an argument for \`${parameter}\``);
}
