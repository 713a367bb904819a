// The module "csv", on files as people save them, and against Papa Parse.

import fc from 'fast-check';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { buildLibrary } from '../support/run.ts';
import { table } from './table.ts';

let y: {
  rows(text: string, separator: string): string[][];
  guessedRows(text: string): string[][];
  records(text: string): Record<string, string>[];
  write(rows: unknown[][], separator: string): string;
};
beforeAll(async () => {
  ({ exports: y } = await buildLibrary(`{
    csv = import("csv"),
    exports = {
      rows(text, separator) = csv.rows(text, separator),
      guessedRows(text) = csv.rows(text),
      records(text) = csv.records(text),
      write(rows, separator) = csv.write(rows, separator),
    },
  }.exports`));
});

const characters = fc.constantFrom(...'ab1 ,;\t"\r\n\0é§😀');
const grids = fc.integer({ min: 2, max: 4 }).chain((width) =>
  fc.array(fc.array(fc.string({ unit: characters, maxLength: 5 }), { minLength: width, maxLength: width }), {
    minLength: 1,
  }),
);
const separators = fc.constantFrom(',', ';', '\t', '|', '§');

test('it reads what Papa Parse writes', () => {
  const reads = fc.property(
    grids,
    separators,
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.boolean(),
    (rows, delimiter, newline, quotes) => {
      expect(y.rows(Papa.unparse(rows, { delimiter, newline, quotes }), delimiter)).toEqual(rows);
    },
  );
  fc.assert(reads, { seed: 1, numRuns: 1000 });
});

test('Papa Parse reads what it writes, and so does it', () => {
  const writes = fc.property(grids, separators, (grid, delimiter) => {
    const rows = grid.map((row) => row.map((cell) => cell.replace(/^[\t\r]+/, '')));
    const text = y.write(rows, delimiter);
    expect(Papa.parse(text.slice(0, -2), { delimiter, newline: '\r\n' }).data).toEqual(rows);
    expect(y.rows(text, delimiter)).toEqual(rows);
  });
  fc.assert(writes, { seed: 1, numRuns: 1000 });
});

test('a text that takes many pages to cross', () => {
  const rows = Array.from({ length: 20_000 }, (_, n) => [String(n), n > 9000 ? '😀"é' : 'plain', 'a,b']);
  expect(y.guessedRows(Papa.unparse(rows))).toEqual(rows);
});

test.each([
  ['commas', 'name,price\nnut,"1,5"\nbolt,2\n'],
  ['semicolons and decimal commas', 'name;price\r\nnut;1,5\r\nbolt;2'],
  ['tabs and CR', 'name\tprice\rnut\t1,5\rbolt\t2\r'],
  ['a byte-order mark and a declared separator', '\ufeffsep=|\nname|price\nnut|1,5\nbolt|2'],
  ['titles, empty rows and a padded header', 'Prices, March;\n\n;\n name ; price \nnut;1,5\n;\nbolt;2\n\n'],
  ['a space after each separator', 'price; name\n1,5; nut\n2;   bolt'],
  ['spaces around quotes', 'name, "price"\n"nut" , "1,5"\nbolt,2'],
])('records with %s', (_, text) => {
  expect(y.records(text)).toEqual([
    { name: 'nut', price: '1,5' },
    { name: 'bolt', price: '2' },
  ]);
});

test.each([
  ['a,b\n1,2\n"x\ny",2,3', /line 3: this row has 3 cells, but the header on line 1 has 2/],
  ['a,b\r\n1,"2', /line 2, column 3: .* never closed/],
  ['a,b\n"1"x,2', /line 2, column 1: .* `x` follows it/],
  ['a,b,a\n1,2,3', /line 1: the header has "a" more than once/],
  ['a,b,,\n1,2,3,4', /line 2: .* 2 columns that the header on line 1 gives no name/],
])('%j is refused', (text, message) => {
  expect(() => y.records(text)).toThrow(message);
});

test('spaces are kept inside quotes, and under a header that has none', () => {
  expect(y.records('a, b\n1, " 2"')).toEqual([{ a: '1', b: ' 2' }]);
  expect(y.records('a,b\n1, 2')).toEqual([{ a: '1', b: ' 2' }]);
});

test('little or nothing', () => {
  expect(['', '\n', '\ufeff', 'sep=;', 'a,b'].map(y.records)).toEqual([[], [], [], [], []]);
  expect(y.records('name\nnut\n\nbolt')).toEqual([{ name: 'nut' }, { name: 'bolt' }]);
  expect(y.guessedRows('a,\n""')).toEqual([['a', ''], ['']]);
});

test('a cell that a spreadsheet would run is disarmed', () => {
  expect(y.write([['=1+1', '-1.5', '@a', '+x', '\tx', -2, null, true]], ',')).toBe(
    "'=1+1,-1.5,'@a,'+x,'\tx,-2,,true\r\n",
  );
});

table(
  'a record of a row is like any other',
  [
    ['[update(row, {b = 5}), row]', `[{a = 'x"y', b = 5}, {a = 'x"y', b = "2"}]`],
    ['derive(row, {c = 3})', `{a = 'x"y', b = "2", c = 3}`],
    ['[has(row, "a"), has(row, "c"), record.getOr(row, "b")]', '[true, false, "2"]'],
    [`json.decode('{"b": "1", "a": ""}', row)`, '{a = "", b = "1"}'],
    ['row.c', /no field `c`; it has: a, b/],
    ['csv.rows("a", "ab")', /one character/],
    ['csv.write([1])', /must be a list/],
  ],
  { fields: 'row = csv.records(`a,b\\n"x""y",2`).item,' },
);
