// Splits runtime/ into top-level JavaScript declarations, from which glue takes only those that it needs.

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { rolldown } from 'rolldown';
import { minifySync } from 'rolldown/utils';
import { filesIn, root } from './files.ts';
import { boundNames, children, freeNames, parse } from './syntax.ts';

export interface Runtime {
  /** By name, in an order in which they can be evaluated. */
  readonly declarations: Record<string, { code: string; dependencies: string[] }>;
  /** The declaration behind each export of a runtime file. Those of runtime/host/ are listed as `host.NAME`. */
  readonly exports: Record<string, string>;
}

function reexports(path: string): string[] {
  const prefix = dirname(path) === join(root, 'runtime/host') ? 'host.' : '';
  return parse(path, readFileSync(path, 'utf8'))
    .statements.filter(({ type, exportKind }) => type === 'ExportNamedDeclaration' && exportKind !== 'type')
    .flatMap((statement) => children(statement, 'declaration').flatMap(boundNames))
    .map((name) => `export { ${name} as "${prefix}${name}" } from ${JSON.stringify(path)};`);
}

/** One scope for all the files, in which the bundler has renamed what would clash. */
async function bundle(): Promise<string> {
  const entry = filesIn('runtime', '.ts', true).flatMap(reexports).join('\n');
  const build = await rolldown({
    input: 'entry',
    platform: 'neutral',
    treeshake: false,
    logLevel: 'silent',
    optimization: { inlineConst: false },
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) => (id === 'entry' ? entry : null),
      },
    ],
  });
  const { output } = await build.generate({ minify: false, comments: false });
  await build.close();
  // It marks the calls of an empty function as having no effect, but the linker may replace that function.
  return output[0].code.replaceAll('/* @__PURE__ */ ', '');
}

/**
 * Top-level names stay, so that declarations still find each other and stack traces still read. This minifier gives
 * the locals of every declaration the same names, which gzip then shares.
 */
function compact(code: string): string {
  const options = { module: false, compress: { target: 'es2024' }, mangle: { toplevel: false } };
  const { code: compacted, errors } = minifySync('runtime.js', code, options);
  if (errors.length > 0) throw new Error(`${errors[0].message}:\n${code}`);
  return compacted.trim();
}

export async function readRuntime(): Promise<Runtime> {
  const text = await bundle();
  const { statements } = parse('runtime.js', text);
  const topLevel = new Set(statements.flatMap(boundNames));
  const declarations: Runtime['declarations'] = {};
  const exports: Runtime['exports'] = {};
  for (const statement of statements) {
    const code = text.slice(statement.start, statement.end);
    const names = boundNames(statement);
    if (statement.type === 'ExportNamedDeclaration') {
      for (const specifier of children(statement, 'specifiers')) {
        const [local, exported] = children(specifier, 'local', 'exported');
        exports[(exported.name ?? exported.value) as string] = local.name as string;
      }
    } else if (names.length === 1) {
      const dependencies = [...new Set(freeNames(statement))].filter((name) => topLevel.has(name) && name !== names[0]);
      declarations[names[0]] = { code: compact(code), dependencies };
    } else {
      throw new Error(`A top-level statement of runtime/ must declare one name, and import no package:\n${code}`);
    }
  }
  return { declarations, exports };
}
