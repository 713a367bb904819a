// Runs the children that draw nothing, for as long as they are in the view: `html.task`, `every` and `on`.

import { handlerOf, isShown, type Shown } from './shown.ts';
import type { Tree } from './view.ts';

/** In ms. A timer takes a longer one for 0. */
const LONGEST_PERIOD = 2 ** 31 - 1;

/** Gives no nodes for an effect, and nothing for a view of another kind. It starts once the page is patched. */
export function startEffect(shown: Shown): [] | undefined {
  if ((shown.wanted as Tree).tag[0] !== '#') return undefined;
  const { element, watchers } = shown.page;
  let stop: (() => void) | undefined;

  function end(): void {
    watchers.delete(watch);
    element.removeEventListener('y-mount', end);
    stop?.();
  }

  function watch(): void {
    if (isShown(shown)) stop ??= begin(shown);
    else end();
  }

  watchers.add(watch);
  element.addEventListener('y-mount', end);
  return [];
}

/** Gives a function that stops it. */
function begin(shown: Shown): () => void {
  const { page } = shown;
  const { tag, key = '' } = shown.view as Tree;
  const notify = (argument: unknown): void => page.react(shown, 'oneffect', argument);
  if (tag === '#task') {
    return page.startJob(handlerOf(shown, 'onstart'), notify, (error) =>
      handlerOf(shown, 'onerror') === false
        ? (page.report ?? reportError)(error)
        : page.react(shown, 'onerror', error.reason),
    );
  }
  if (tag === '#every') {
    const timer = setInterval(() => notify(Date.now()), Math.min(Number(key), LONGEST_PERIOD));
    return () => clearInterval(timer);
  }
  // The event whose handler brought this child into the view may still be on its way to the window.
  const present = window.event;
  const listener = (event: Event): unknown => event === present || notify(event);
  addEventListener(key, listener);
  return () => removeEventListener(key, listener);
}
