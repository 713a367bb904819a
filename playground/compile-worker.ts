// The worker that holds the compiler.

import { entrySource } from '../src/api/reader.ts';
import { widgetEntries } from '../src/bindings/browser.ts';
import { linkProgram } from '../src/bindings/program.ts';
import { compile } from '../src/compile.ts';
import type { Goal } from '../src/model/compiled-module.ts';
import type { SourceReader } from '../src/resolve/reader.ts';
import { format } from '../src/syntax/format.ts';
import { type Compiled, type CompileRequest, placelessProblem, problemFrom } from './messages.ts';

const ONLY_THE_LIBRARY = 'the playground can import only the modules of the library';
const read: SourceReader = () => ({ problem: { message: ONLY_THE_LIBRARY } });

async function respond({ text, task }: CompileRequest): Promise<Compiled> {
  const source = entrySource('main.y', text);
  if (task === 'format') {
    const { text: listing, diagnostics } = format(source);
    return { problems: diagnostics.map(problemFrom), listing };
  }
  const goal: Goal =
    task === 'widget'
      ? { kind: 'library', only: [], entries: widgetEntries }
      : { kind: 'program', render: task === 'html' ? 'html' : 'text' };
  const emit = task === 'ir' || task === 'wat' ? [task] : [];
  const { diagnostics, module } = await compile(source, read, { goal, emit, quick: task !== 'wat' });
  const problems = diagnostics.map(problemFrom);
  const [foreign] = module?.javaScriptImports ?? [];
  if (foreign) return { problems: [placelessProblem(`${ONLY_THE_LIBRARY}, not \`js:${foreign.specifier}\``)] };
  return { problems, program: module && linkProgram(module), listing: module?.ir ?? module?.wat };
}

function explain(error: unknown): Compiled {
  const message = /call stack|recursion/i.test(String(error))
    ? 'this program is too deep for the stack of a browser; `y run` has a larger one'
    : `${error}\nnote: this is a compiler fault, not a fault of your program`;
  return { problems: [placelessProblem(message)] };
}

addEventListener('message', async ({ data }) => postMessage(await respond(data).catch(explain)));
