// In a debug build, puts Y's methods and lines into the stack of each error.

import { lastRaise } from './host/trace.ts';
import { codePlaces, methods } from './instance.ts';

type Explain = (thrown: unknown, entry: string) => unknown;

/** The frames of the program's own methods, from a trace in the form of V8 or of Firefox. */
function framesIn(stack: string): string[] {
  return [...stack.matchAll(/([^\s$]+)(?: \(|@).*wasm-function\[\d+\]:(0x\w+)/g)].flatMap(([, id, offset]) => {
    const method = methods.get(id);
    const place = codePlaces.findLast(([start]) => start <= Number(offset))?.[1];
    return method?.position ? [`    at ${method.name} (${place || method.position})`] : [];
  });
}

export function withTraces(explain: Explain): Explain {
  return (thrown, entry) => {
    const error = explain(thrown, entry);
    if (error === thrown || !(error instanceof Error)) return error;
    const frames = framesIn((thrown instanceof Error ? thrown : lastRaise).stack ?? '');
    const callers = new Error().stack?.split('\n').slice(2) ?? [];
    error.stack = [`${error.name}: ${error.message}`, ...frames, ...callers].join('\n');
    return error;
  };
}
