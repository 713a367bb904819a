// table.y in Preact, with the same markup and no memoisation.
import { h, options, render } from 'preact';
import { useState } from 'preact/hooks';

options.debounceRendering = (redraw) => redraw();
const words = ['amber', 'brisk', 'calm', 'dusty', 'eager', 'faint', 'grand'];
const row = (id) => ({ id, label: `${words[id % 7]} ${words[(id * 3) % 5]}` });

function Table() {
  const [{ rows, made, chosen }, setState] = useState({ rows: [], made: 0, chosen: -1 });
  const change = (fields) => setState({ rows, made, chosen, ...fields });
  const create = () => change({ rows: Array.from({ length: 1000 }, (_, i) => row(made + i)), made: made + 1000 });
  const mark = () => change({ rows: rows.map((r, i) => (i % 10 ? r : { ...r, label: `${r.label}!` })) });
  const swap = () => change({ rows: rows.with(1, rows[998]).with(998, rows[1]) });
  const line = (r) =>
    h(
      'tr',
      { key: r.id, class: r.id === chosen ? 'chosen' : '' },
      h('td', null, r.id),
      h('td', null, h('a', { class: 'choose', onClick: () => change({ chosen: r.id }) }, r.label)),
      h(
        'td',
        null,
        h('a', { class: 'remove', onClick: () => change({ rows: rows.filter((other) => other.id !== r.id) }) }, 'x'),
      ),
    );
  return h(
    'div',
    null,
    h('button', { id: 'create', onClick: create }, 'Create'),
    h('button', { id: 'mark', onClick: mark }, 'Mark'),
    h('button', { id: 'swap', onClick: swap }, 'Swap'),
    h('table', null, h('tbody', null, rows.map(line))),
  );
}

export const mount = (element) => render(h(Table), element);
