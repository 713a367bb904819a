// Targets for a bundler: the Wasm is inside the glue, which so works wherever the bundle ends up.

import { browser, widgetEntries } from './browser.ts';
import { quote } from './javascript.ts';
import type { Target } from './target.ts';

export function base64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export const bundledForServer: Target = {
  instantiate: ({ module, linker }, imports) =>
    `${linker.use('instantiateBase64')}(${quote(base64(module.wasm))}, ${imports})`,
  isInline: true,
};

/** The same target as one file, with no top-level `await`. */
export function inlined(target: Target): Target {
  return { ...target, ...bundledForServer };
}

export const bundledForBrowser: Target = {
  ...bundledForServer,
  environment: browser.environment,
  entries: widgetEntries.map((entry) => ({ ...entry, needs: 'Render' })),
  addition: browser.addition,
};
