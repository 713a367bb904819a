// Runs a widget in the program's worker, for the frame that shows it. Functions cross as numbers, and stay here.

import type { View } from '../runtime/browser/view.ts';
import type { Instance, Outcome } from '../src/bindings/run-program.ts';
import type { FromFrame, ToFrame } from './messages.ts';

interface WidgetExports {
  init(): void;
  draw(): View;
  react(handler: unknown, mappers: unknown[], argument: unknown): View;
}

interface Job {
  readonly drop: (() => void) | undefined;
  /** Its result or its error, once it has one. */
  ending?: unknown;
}

export function runWidget(instance: Instance, frame: MessagePort, report: (outcome: Outcome) => void): void {
  const send = (message: ToFrame): void => frame.postMessage(message);
  const jobs = new Map<number, Job>();
  let functions: unknown[] = [];
  let drawing: View | undefined;

  function drawingOf(view: View): View {
    if (typeof view === 'string') return view;
    const { tag, attributes, children } = view.template?.fill(view.holes ?? []) ?? view;
    const numbered = Object.entries(attributes).map(([name, value]) => [
      name,
      name.startsWith('on') && value !== false ? functions.push(value) - 1 : value,
    ]);
    const { key, site } = view;
    return { tag, key, site, attributes: Object.fromEntries(numbered), children: children.map(drawingOf) };
  }

  // After a failure the frame gets the last good drawing again.
  function show(draw: (exports: WidgetExports) => View): void {
    const outcome = instance.run((exports) => {
      const view = draw(exports as unknown as WidgetExports);
      functions = [];
      drawing = drawingOf(view);
    });
    if (drawing !== undefined) send({ kind: 'drawing', view: drawing });
    report(outcome);
  }

  function react({ handler, mappers, argument }: Extract<FromFrame, { kind: 'react' }>): void {
    const finished = jobs.get((argument as { resultOf: number }).resultOf);
    const [called, ...around] = [handler, ...mappers].map((number) => functions[number]);
    show((exports) => exports.react(called, around, finished ? finished.ending : argument));
  }

  function start(id: number, held: unknown): void {
    const end = (ending: unknown, message: ToFrame): void => {
      job.ending = ending;
      send(message);
    };
    const job: Job = {
      drop: instance.startJob?.(
        held,
        (result) => end(result, { kind: 'done', id }),
        (error) => end(error, { kind: 'failed', id, reason: error.reason }),
      ),
    };
    jobs.set(id, job);
  }

  frame.onmessage = ({ data }: MessageEvent<FromFrame>) => {
    if (data.kind === 'react') react(data);
    else if (data.kind === 'start') start(data.id, functions[data.job]);
    else if (data.kind === 'report') report(instance.outcomeOf(jobs.get(data.id)?.ending) ?? { exitCode: 1 });
    else {
      jobs.get(data.id)?.drop?.();
      jobs.delete(data.id);
    }
  };
  show((exports) => {
    exports.init();
    return exports.draw();
  });
}
