// Recalculates a sheet of formulas, each cell once and on demand, after each of `size` edits.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3148, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

const mix = (total, value) => (total * 31 + value) % 1000003;

const ROWS = 200;

const rowCells = r => [
  [`A${r}`, String(1 + random(r, 20))],
  [`B${r}`, String(100 + random(r + ROWS, 900))],
  [`C${r}`, `=PRODUCT(A${r},B${r})`],
  [`D${r}`, r === 1 ? '=SUM(C1)' : `=SUM(D${r - 1},C${r})`],
  [`E${r}`, `=MAX(C${r}:C${Math.min(ROWS, r + 7)})`],
];

function expand(part) {
  if (!part.includes(':')) return [part];
  const [first, last] = part.split(':').map(name => Number(name.slice(1)));
  return generate(last - first + 1, i => `${part[0]}${first + i}`);
}

function parse(text) {
  if (!text.startsWith('=')) return { kind: 'constant', value: Number(text) };
  const open = text.indexOf('(');
  return { kind: text.slice(1, open), inputs: text.slice(open + 1, -1).split(',').flatMap(expand) };
}

const sum = numbers => numbers.reduce((a, b) => a + b, 0);
const apply = (kind, numbers) => kind === 'SUM' ? sum(numbers) : kind === 'MAX' ? Math.max(...numbers) : numbers.reduce((a, b) => a * b, 1);

function recalculate(sheet) {
  const values = new Map();
  function evaluate(name) {
    if (values.has(name)) return values.get(name);
    const cell = sheet.get(name), value = cell.kind === 'constant' ? cell.value : apply(cell.kind, cell.inputs.map(evaluate));
    values.set(name, value);
    return value;
  }
  for (const name of sheet.keys()) evaluate(name);
  return values;
}

export function run(size) {
  const sheet = new Map();
  for (let r = 1; r <= ROWS; r++) for (const [name, text] of rowCells(r)) sheet.set(name, parse(text));
  let total = 0;
  for (let n = 0; n < size; n++) {
    sheet.set(`A${1 + random(n * 2, ROWS)}`, parse(String(random(n * 2 + 1, 50))));
    total = mix(total, sum([...recalculate(sheet).values()]));
  }
  return total;
}
