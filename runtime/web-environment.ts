// What takes the place of environment.ts where there is no process and no file system.

export function browserTargetName(): 'browser' {
  return 'browser';
}

export function workerTargetName(): 'worker' {
  return 'worker';
}

/** Deno and Bun have variables, and so has workerd with `nodejs_compat`. */
export function workerEnvironmentVariable(name: string): string | undefined {
  const variables = globalThis.process?.env ?? {};
  return Object.hasOwn(variables, name) ? variables[name] : undefined;
}

export function noArguments(): readonly string[] {
  return [];
}

export function noEnvironmentVariable(): undefined {
  return undefined;
}

export function logOutput(text: string): void {
  console.log(text.replace(/\n$/, ''));
}

export function logError(text: string): void {
  console.error(text.replace(/\n$/, ''));
}

export function unavailable(): never {
  throw new Error('this target has no files and no standard input');
}
