// The address and the local storage of the page, for the module `browser`.

import type { Failure, Outcome } from './outcome.ts';

function withoutPage(member: string): Failure | undefined {
  if (globalThis.document) return undefined;
  return { failure: `\`browser.${member}\` needs a page; elsewhere, replace the module with \`withModule\`` };
}

/** Where there is no storage, or the user has blocked it, nothing has been saved. */
export function loadItem(key: string): Outcome {
  try {
    return globalThis.document && (localStorage.getItem(key) ?? undefined);
  } catch {
    return undefined;
  }
}

export function saveItem(key: string, text: string): Outcome {
  try {
    return withoutPage('save') ?? void localStorage.setItem(key, text);
  } catch (error) {
    const state = (error as Error).name === 'QuotaExceededError' ? 'full' : 'blocked';
    return { failure: `cannot save ${JSON.stringify(key)}: local storage is ${state}` };
  }
}

export function pageAddress(): URL | Failure {
  return withoutPage('location') ?? new URL(location.href);
}

export function pushAddress(url: string): Outcome {
  try {
    return withoutPage('navigate') ?? void history.pushState(null, '', url);
  } catch (error) {
    const isOwn = URL.canParse(url, document.baseURI) && new URL(url, document.baseURI).origin === location.origin;
    const reason = isOwn ? (error as Error).message : "it is not a URL of this page's origin";
    return { failure: `cannot navigate to ${JSON.stringify(url)}: ${reason}` };
  }
}
