// The thread that runs one build of a service, so that the next build can end it even in an endless loop.

import { workerData } from 'node:worker_threads';
import { answerCalls } from '../../host/deep-thread.ts';

export interface Question {
  readonly url: string;
  readonly method: string;
  readonly headers: [string, string][];
  readonly body: Uint8Array<ArrayBuffer> | undefined;
}

export interface Answer {
  readonly status: number;
  readonly headers: [string, string][];
  readonly body: string;
}

const loaded: Promise<{ default: { fetch(request: Request): Promise<Response> } }> = import(
  `data:text/javascript,${encodeURIComponent(workerData)}`
);
// Each call reports it.
loaded.catch(() => {});

/** Without a question, it only waits until the service has started. */
answerCalls(async (question?: Question): Promise<Answer | undefined> => {
  const service = (await loaded).default;
  if (!question) return undefined;
  const response = await service.fetch(new Request(question.url, question));
  return { status: response.status, headers: [...response.headers], body: await response.text() };
});
