// Runs in the widget's sandboxed frame: shows each drawing, and sends events to the program's worker.

import { patchChildren, type Shown } from '../runtime/browser/patch.ts';
import { eventChecked, eventKey, eventValue, newTree } from '../runtime/host/tree.ts';
import type { Drawing, Reaction } from './messages.ts';

interface Waiting {
  readonly target: Shown;
  readonly control: HTMLInputElement;
  readonly event: Reaction['event'];
}

function connect(program: MessagePort): void {
  const root = document.body;
  /** One event at a time goes out, since each must meet the handlers that the one before it drew. */
  const waiting: Waiting[] = [];
  let shown: Shown[] = [];
  let state: 'idle' | 'patching' | 'asking' = 'asking';

  function listen(target: Shown, event: Event): void {
    if (event.type === 'submit') event.preventDefault();
    if (state === 'patching') return;
    const currentTarget = { value: eventValue(event), checked: eventChecked(event) };
    const copy = { type: event.type, key: eventKey(event as KeyboardEvent), currentTarget };
    waiting.push({ target, control: event.target as HTMLInputElement, event: copy });
    sendNext();
  }

  function sendNext(): void {
    while (state === 'idle' && waiting.length > 0) {
      const [{ target, event }] = waiting.splice(0, 1);
      const handler = target.attributes.get(`on${event.type}`);
      if (!handler || !root.contains(target.nodes[0])) continue;
      state = 'asking';
      program.postMessage({ handler, mappers: target.mappers, event });
    }
  }

  program.onmessage = ({ data }: MessageEvent<Drawing>) => {
    state = 'patching';
    const known = new Set(root.querySelectorAll('[autofocus]'));
    shown = patchChildren(root, shown, { ...newTree(''), children: [data] }, [], listen);
    // The editor keeps the focus until the user turns to the widget.
    const fresh = [...root.querySelectorAll<HTMLElement>('[autofocus]')].find((element) => !known.has(element));
    if (document.hasFocus()) fresh?.focus();
    // The drawing does not know yet what was typed while it was on its way.
    for (const { control, event } of waiting) if (event.type === 'input') control.value = event.currentTarget.value;
    state = 'idle';
    sendNext();
  };
}

addEventListener('message', function start({ source, ports: [port] }) {
  if (source !== parent) return;
  removeEventListener('message', start);
  connect(port);
});

// In this frame even a link to `#part` would lead away.
addEventListener('click', (event) => (event.target as Element).closest('a[href]') && event.preventDefault());
