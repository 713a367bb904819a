// Runs a folder of modules in workerd, on loopback.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { COMPATIBILITY_DATE } from '../../src/bindings/worker.ts';
import { benchPath, type Contestant } from './workshop.ts';

export interface WorkerdSettings {
  readonly compatibilityDate?: string;
  /** Strings for `env`. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly inspect?: boolean;
}

export interface Workerd {
  readonly pid: number;
  readonly port: number;
  /** The address of the inspector's WebSocket, with `inspect`. */
  readonly inspector: string | undefined;
  /** All that it has printed. */
  log(): string;
  stop(): Promise<void>;
}

const program: string = createRequire(import.meta.url)('workerd').default;

/** `main` is one of the folder's modules. The worker can reach only this machine. */
export async function startWorkerd(folder: string, main: string, settings: WorkerdSettings = {}): Promise<Workerd> {
  writeFileSync(join(folder, 'workerd.capnp'), configuration(folder, main, settings));
  const flags = ['--control-fd=3', ...(settings.inspect ? ['--inspector-addr=127.0.0.1:0'] : [])];
  const child = spawn(program, ['serve', 'workerd.capnp', ...flags], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => (log += chunk));
  const closed = once(child, 'close');
  const stop = async (): Promise<void> => {
    child.kill('SIGKILL');
    await closed;
  };

  const ports: Record<string, number> = {};
  for await (const line of createInterface(child.stdio[3] as Readable)) {
    const { event, port } = JSON.parse(line);
    ports[event] = port;
    if (!ports.listen || (settings.inspect && !ports['listen-inspector'])) continue;
    child.stdio[3]?.destroy();
    const inspector = settings.inspect ? `ws://127.0.0.1:${ports['listen-inspector']}/main` : undefined;
    return { pid: child.pid as number, port: ports.listen, inspector, log: () => log, stop };
  }
  await closed;
  throw new Error(`workerd did not start:\n${log}`);
}

function configuration(folder: string, main: string, settings: WorkerdSettings): string {
  const { compatibilityDate = COMPATIBILITY_DATE, variables = {} } = settings;
  const quote = JSON.stringify;
  const modules = [...new Set([main, ...readdirSync(folder)])]
    .filter((name) => /\.(mjs|wasm)$/.test(name))
    .map((name) => `(name = ${quote(name)}, ${name.endsWith('.wasm') ? 'wasm' : 'esModule'} = embed ${quote(name)})`);
  const bindings = Object.entries(variables).map(([name, text]) => `(name = ${quote(name)}, text = ${quote(text)})`);
  return `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [${modules}], compatibilityDate = "${compatibilityDate}", bindings = [${bindings}])),
    (name = "internet", network = (allow = ["local"])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);
`;
}

/**
 * A contestant for `race` that calls the module's `run(size)` inside workerd. The module is a twin with no imports, or
 * the `.mjs` of `y build --target worker`. `scratch` is a folder for its copy.
 */
export function inWorkerd(module: string, scratch: string): Contestant {
  const folder = mkdtempSync(join(scratch, 'workerd-'));
  const files = [module, module.replace(/\.mjs$/, '.wasm')].filter((path) => existsSync(path));
  for (const path of files) copyFileSync(path, join(folder, basename(path)));
  writeFileSync(
    join(folder, 'contestant.mjs'),
    `import { run } from ${JSON.stringify(`./${basename(module)}`)};
export default {
  fetch(request) {
    const size = new URL(request.url).searchParams.get('size');
    return Response.json(size === null ? null : run(Number(size)));
  },
};
`,
  );
  const command = [process.execPath, benchPath('harness/workerd-contestant.ts'), folder];
  return { command, bytes: statSync(files.at(-1) ?? module).size };
}
