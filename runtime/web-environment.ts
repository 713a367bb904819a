// What takes the place of environment.ts where there is no process and no file system.

export function browserTargetName(): 'browser' {
  return 'browser';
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
