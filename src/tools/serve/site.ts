// What `y serve` is serving: the latest build of the file, made again whenever one of its sources has changed.

import type { OutputFiles } from '../../bindings/files.ts';
import { deepCaller } from '../../host/deep-thread.ts';
import { explainException, messageOf } from '../../host/errors.ts';
import { RESOLVE_FLAG } from '../../host/javascript-imports.ts';
import { requireEngineFor } from '../../host/node-version.ts';
import { stampOf } from '../../host/stamp.ts';
import { writeError, writeOutput } from '../../host/terminal.ts';
import type { Build, BuildRequest } from './build-thread.ts';
import type { Service } from './relay.ts';

/** `id` differs between builds, and between runs of the command. */
export type Version = { readonly id: string } & (
  | { readonly kind: 'page'; readonly files: OutputFiles }
  | { readonly kind: 'service'; readonly service: Service }
  | { readonly kind: 'failure'; readonly report: string }
);

/** About what a worker has, so that a recursion too deep to deploy fails here too. */
const SERVICE_STACK_MEGABYTES = 1;

export class Site {
  readonly #request: BuildRequest;
  readonly #build = deepCaller<[BuildRequest], Build>(new URL('./serve-build-thread.js', import.meta.url), {
    execArgv: [RESOLVE_FLAG],
  });
  #version: Promise<Version> | undefined;
  /** Absent while a build is under way. */
  #stamps: Build['stamps'] | undefined;
  #service: Service | undefined;

  constructor(request: BuildRequest) {
    this.#request = request;
  }

  /** Waits for a build if the sources have changed, so it never gives a version older than the files. */
  async latest(): Promise<Version> {
    const hasChanged = [...(this.#stamps ?? [])].some(([path, stamp]) => stampOf(path) !== stamp);
    if (!this.#version || hasChanged) this.#version = this.#rebuild();
    const awaited = this.#version;
    const wasBuilding = this.#stamps === undefined;
    const version = await awaited;
    return wasBuilding || awaited !== this.#version ? this.latest() : version;
  }

  async #rebuild(): Promise<Version> {
    const id = crypto.randomUUID();
    const known = [...(this.#stamps?.keys() ?? []), this.#request.path];
    this.#stamps = undefined;
    const { product, report, stamps } = await this.#build(this.#request).catch(
      (error): Build => ({
        product: undefined,
        report: explainException(error).text,
        stamps: new Map(known.map((path) => [path, stampOf(path)])),
      }),
    );
    if (product?.kind === 'service') requireEngineFor(product);
    writeError(report);
    this.#service?.stop();
    this.#service = undefined;
    this.#stamps = stamps;
    if (!product) return { id, kind: 'failure', report };
    writeOutput(`Built the ${product.kind}\n`);
    if (product.kind === 'page') return { id, ...product };

    const service: Service = deepCaller(new URL('./serve-service-thread.js', import.meta.url), {
      workerData: product.glue,
      resourceLimits: { stackSizeMb: SERVICE_STACK_MEGABYTES },
    });
    this.#service = service;
    service({ kind: 'start' }).catch((error) => this.#service === service && writeError(serviceFailure(error)));
    return { id, kind: 'service', service };
  }
}

/** For a service that could not start, or whose thread ended. */
export function serviceFailure(error: unknown): string {
  // The service's module has no file, and its URL is the whole of its text.
  const message = messageOf(error).replace(/ imported from "?data:.*/s, '');
  return `error: ${message}\n`;
}
