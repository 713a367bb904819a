// Checks, runs and builds Y programs in this process, with the IR verifier on, and with Binaryen only if `quick` is false.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { entrySource, readerFrom } from '../../src/api/reader.ts';
import { libraryFiles } from '../../src/bindings/files.ts';
import { linkProgram } from '../../src/bindings/program.ts';
import { type Environment, instantiateProgram, renderFailure } from '../../src/bindings/run-program.ts';
import { targets } from '../../src/bindings/targets.ts';
import { check, compile } from '../../src/compile.ts';
import { type Diagnostic, hasErrors } from '../../src/diagnostics/diagnostic.ts';
import { renderDiagnostics } from '../../src/diagnostics/render.ts';
import { reserveStack } from '../../src/host/task-stacks.ts';
import type { CompiledModule, CompileOptions } from '../../src/model/compiled-module.ts';

export interface Setup extends Partial<CompileOptions> {
  /** By path or URL, such as `lib/a.y`. They serve `import`, `js:` imports and `os.readFile`. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
}

export interface RunSetup extends Setup {
  readonly render?: 'text' | 'html';
  readonly args?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly stdin?: string | Uint8Array;
}

export interface Run {
  readonly stdout: string;
  /** Diagnostics, the program's own error output and its run-time error, as `y run` prints them. */
  readonly stderr: string;
  readonly exitCode: number;
  readonly diagnostics: readonly Diagnostic[];
  /** The run-time error. */
  readonly failure?: { readonly message: string };
  /** Absent if the program was refused. */
  readonly module?: CompiledModule;
  /** The files after `os.writeFile`. */
  readonly files: Record<string, string | Uint8Array>;
}

const require = createRequire(import.meta.url);

function inputs(text: string, { files = {} }: Setup) {
  return [entrySource('main.y', text), readerFrom((path) => files[path])] as const;
}

function printed(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.length > 0 ? `${renderDiagnostics(diagnostics)}\n` : '';
}

/** Writes the files to a new folder, which lasts while `use` runs. */
function withFiles<T>(files: Iterable<readonly [string, string | Uint8Array]>, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'y-test-'));
  try {
    for (const [name, content] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** As `y check main.y`. */
export async function checkProgram(text: string, setup: Setup & { readonly explain?: boolean } = {}) {
  const { diagnostics, explanation } = await check(...inputs(text, setup), { explain: setup.explain });
  return { diagnostics, explanation, stderr: printed(diagnostics), exitCode: hasErrors(diagnostics) ? 1 : 0 };
}

/** As `y run main.y`. */
export async function runProgram(text: string, setup: RunSetup = {}): Promise<Run> {
  const goal = { kind: 'program', render: setup.render ?? 'text' } as const;
  const { diagnostics, module } = await compile(...inputs(text, setup), {
    goal,
    verify: true,
    names: true,
    quick: true,
    ...setup,
  });
  const result = { stdout: '', stderr: printed(diagnostics), files: { ...setup.files }, diagnostics, module };
  if (!module) return { ...result, exitCode: 1 };

  const input = [Buffer.from(setup.stdin ?? '')];
  const environment: Environment = {
    targetName: () => 'node',
    programArguments: () => setup.args ?? [],
    environmentVariable: (name) => new Map(Object.entries(setup.env ?? {})).get(name),
    writeOutput(output) {
      result.stdout += output;
    },
    writeError(output) {
      result.stderr += output;
    },
    reserveStack,
    readInputChunk: () => input.pop() ?? new Uint8Array(),
    readFileBytes(path) {
      if (Object.hasOwn(result.files, path)) return Buffer.from(result.files[path]);
      throw Object.assign(new Error(`ENOENT: no such file or directory, open '${path}'`), { code: 'ENOENT' });
    },
    writeFileContent(path, content) {
      result.files[path] = content;
    },
  };
  const modules = module.javaScriptImports.map(({ specifier, importer }) =>
    specifier.startsWith('.')
      ? withFiles(Object.entries(result.files), (folder) => require(join(folder, dirname(importer.id), specifier)))
      : require(specifier),
  );
  const { exitCode, failure } = await instantiateProgram(linkProgram(module), environment, modules).start('main').all();
  if (failure) result.stderr += `${renderFailure(failure)}\n`;
  return { ...result, exitCode, failure };
}

/** As `y build main.y`, then loads the result. It throws if the program is refused. */
export async function buildLibrary(text: string, setup: Setup = {}) {
  const [entry, read] = inputs(text, setup);
  const { diagnostics, module } = await compile(entry, read, {
    goal: { kind: 'library' },
    verify: true,
    quick: true,
    ...setup,
  });
  if (!module) throw new Error(printed(diagnostics));
  const files = libraryFiles(module, { entry, name: 'main', target: targets.node });
  const exports = withFiles([...Object.entries(setup.files ?? {}), ...files], (folder) =>
    require(join(folder, 'main.mjs')),
  );
  return {
    exports,
    module,
    diagnostics,
    glue: String(files.get('main.mjs')),
    declarations: String(files.get('main.d.mts')),
  };
}
