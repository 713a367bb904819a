// Runs in the widget's sandboxed frame: shows each drawing, and sends events to the program's worker.

import { patchChildren } from '../runtime/browser/patch.ts';
import { handlerOf, isShown, mappersAround, newShown, type Page, type Shown } from '../runtime/browser/shown.ts';
import type { YError } from '../runtime/failure.ts';
import { eventChecked, eventKey, eventValue, formEntries, pointerOffset } from '../runtime/host/events.ts';
import type { FromFrame, ToFrame } from './messages.ts';

interface Call {
  readonly source: Shown;
  readonly name: string;
  readonly argument: unknown;
  /** What the worker gets for the argument. */
  readonly copy: unknown;
}

/** As much of a DOM event as runtime/host/events.ts reads. */
function copyOf(event: KeyboardEvent): object {
  const { type, shiftKey, ctrlKey, altKey, metaKey } = event;
  const currentTarget = { value: eventValue(event), checked: eventChecked(event) };
  const details = { x: pointerOffset(event, true), y: pointerOffset(event, false), entries: formEntries(event) };
  return { type, shiftKey, ctrlKey, altKey, metaKey, key: eventKey(event), currentTarget, details };
}

function connect(program: MessagePort): void {
  const send = (message: FromFrame): void => program.postMessage(message);
  /** One call at a time goes out, since each must meet the handlers that the one before it drew. */
  const waiting: Call[] = [];
  let asked: Call | undefined;
  let isPatching = false;
  const jobs = new Map<number, Parameters<Page['startJob']>>();
  let jobCount = 0;

  const page: Page = {
    element: document.body,
    watchers: new Set(),
    react(source, name, argument) {
      if (isPatching) return;
      const copy = argument instanceof Event ? copyOf(argument as KeyboardEvent) : argument;
      waiting.push({ source, name, argument, copy });
      sendNext();
    },
    report: (error) => send({ kind: 'report', id: (error as { failedJob: number }).failedJob }),
    startJob(job, onDone, onError) {
      const id = jobCount++;
      jobs.set(id, [job, onDone, onError]);
      send({ kind: 'start', id, job: job as number });
      return () => {
        jobs.delete(id);
        send({ kind: 'drop', id });
      };
    },
  };
  const root = newShown(page, [page.element], 0, '');

  function sendNext(): void {
    while (!asked && waiting.length > 0) {
      const [call] = waiting.splice(0, 1);
      const handler = handlerOf(call.source, call.name) as number | false;
      if (handler === false || !isShown(call.source)) continue;
      asked = call;
      send({ kind: 'react', handler, mappers: mappersAround(call.source) as number[], argument: call.copy });
    }
  }

  function show(drawing: Extract<ToFrame, { kind: 'drawing' }>): void {
    const cause = asked;
    asked = undefined;
    isPatching = true;
    patchChildren(root, [drawing.view]);
    // The editor keeps the focus until the user turns to the widget.
    document.body.inert = !document.hasFocus();
    // A drawing does not know what was typed while it was on its way, so controls wait for one that does.
    if (!waiting.some(({ argument }) => argument instanceof InputEvent))
      for (const watcher of page.watchers) watcher(cause?.source, cause?.argument);
    document.body.inert = false;
    isPatching = false;
    sendNext();
  }

  program.onmessage = ({ data }: MessageEvent<ToFrame>) => {
    if (data.kind === 'drawing') return show(data);
    const [, onDone, onError] = jobs.get(data.id) ?? [];
    if (data.kind === 'done') onDone?.({ resultOf: data.id });
    else onError?.({ reason: data.reason, failedJob: data.id } as unknown as YError);
  };
}

addEventListener('message', function start({ source, ports: [port] }) {
  if (source !== parent) return;
  removeEventListener('message', start);
  connect(port);
});

// In this frame even a link to `#part` would lead away.
addEventListener('click', (event) => (event.target as Element).closest('a[href]') && event.preventDefault());
