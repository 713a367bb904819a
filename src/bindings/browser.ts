// The target `browser`: a module that also exports `mount`, and a page that calls it.

import { escapeHtml } from '../../runtime/host/quoting.ts';
import type { LibraryEntry } from '../model/compiled-module.ts';
import { quote } from './javascript.ts';
import { stamped } from './starter.ts';
import { type Target, wasmUrl, webEnvironment } from './target.ts';

export const widgetEntries: readonly LibraryEntry[] = [
  { name: 'draw', file: 'internal/widget.y', method: 'draw', arity: 0, replaces: 'Render', exportedAs: 'mount' },
  { name: 'drawPinned', file: 'internal/widget.y', method: 'drawPinned', arity: 1, isGeneric: true },
  { name: 'react', file: 'internal/widget.y', method: 'react', arity: 3 },
];

const REORDERING = ['keyedView', 'listView', 'mappedView', 'rawView', 'effectView', 'taskView'];

/** The parts of the patcher that only some views need, each with the host functions that build such views. */
const OPTIONAL_PARTS: Readonly<Record<string, readonly string[]>> = {
  matchChildren: REORDERING,
  movedChildren: REORDERING,
  mappersAround: ['mappedView'],
  changedBlock: ['blockView'],
  cloneBlock: ['blockView'],
  bindControl: ['withControlState'],
  controlContent: ['withControlState'],
  setSpecialAttribute: ['withSpecialAttribute'],
  parseRaw: ['rawView'],
  startEffect: ['effectView', 'taskView'],
  startJob: ['taskView'],
};

export const browser: Target = {
  instantiate: ({ name, linker }, imports) => `await ${linker.use('fetchInstance')}(${wasmUrl(name)}, ${imports})`,
  environment: { ...webEnvironment, targetName: 'browserTargetName' },
  entries: widgetEntries,
  addition: {
    entry: 'draw',
    name: 'mount',
    optionalParts: OPTIONAL_PARTS,
    define: ({ linker }) =>
      `(element, value) => ${linker.use('mountWidget')}(element, value === $$value ? undefined : value)`,
    type: '(element: Element, value?: unknown) => void',
    doc: "Shows the value, by default the file's, in place of the element's children, and runs its handlers.",
    starter: (name) => ['index.html', stamped((stamp) => page(name, stamp))],
  },
};

/** The script is not a module, so that it can still say why where modules fail to load. */
function page(name: string, stamp: string): string {
  return `<!doctype html>
<!-- ${stamp} -->
<html>
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${escapeHtml(name)}</title>
    <link rel="icon" href="data:,">
  </head>
  <body>
    <div id="app"><noscript>This page needs JavaScript.</noscript></div>
    <script>
      const app = document.getElementById("app");
      import(${quote(`./${encodeURIComponent(name)}.mjs`)})
        .then(({ mount }) => mount(app))
        .catch((error) => {
          const isFile = location.protocol === "file:";
          app.textContent = isFile ? "This page must be served over HTTP, not opened as a file." : error.message;
          throw error;
        });
    </script>
  </body>
</html>
`;
}
