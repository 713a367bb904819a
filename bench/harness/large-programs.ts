// Sources of any size, for measuring how the compiler scales.

import { MEGABYTE } from './measure.ts';

/** Modules of ten lines, each with a shape, a closure and a loop of its own, all reached from `run`. */
export function programOf(lines: number): string {
  const indices = Array.from({ length: lines / 10 }, (_, index) => index);
  const modules = indices.map(
    (i) => `  part${i} = {
    make(n) = Item${i}{id = n, weight${i} = n * ${i + 2} % 17, label = "item ${i}"},
    heavy(item) = item.weight${i} > ${i % 13},
    score(item) = if(heavy(item), item.id + item.label.length, update(item, {id = ${i}}).id),
    scaled(by) = {(item) = score(item) * by},
    loop(n, total) = if(n <= 0, total, loop(n - 1, total + scaled(n)(make(n)))),
    items(n) = [make(n), make(n + 1)].filter(heavy),
    run(n) = loop(n, items(n).length),
  },`,
  );
  return `{\n${modules.join('\n')}\n  run(n) = 0\n${indices.map((i) => `    + part${i}.run(n)`).join('\n')},\n}\n`;
}

/** A table of just under that size. */
export function tableOf(megabytes: number): string {
  const rows: string[] = [];
  for (let id = 0, size = 0; size < megabytes * MEGABYTE - 1000; id++) {
    rows.push(`    {id = ${id}, name = "person ${id}", score = ${id % 977}.5, tags = ["a", "b${id % 10}"]},\n`);
    size += rows[id].length;
  }
  return `{\n  rows = [\n${rows.join('')}  ],\n  score(index) = rows.at(index).score,\n}\n`;
}

const series = (count: number, write: (index: number) => string, separator = ', '): string =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);

/** Code of just under that size, in groups, since one record cannot hold so many modules. */
export function codeOf(megabytes: number): string {
  const group = programOf(1000);
  const count = Math.floor((megabytes * MEGABYTE) / (group.length + 50));
  const run = series(count, (i) => `group${i}.run(n)`, ' + ');
  return `{\n${series(count, (i) => `group${i} = ${group}`)},\nrun(n) = ${run},\n}\n`;
}

/** A widget that uses all the code of a program of this length. */
export function pageOf(lines: number, label: string): string {
  return `{
  html = import("html"),
  parts = ${programOf(lines)},
  Page{
    count = 0,
    Render(context) =
      html.button({onclick = {(event) = update(self, {count = count + 1})}}, ["${label}: ", parts.run(count)]),
  },
}
`;
}

export function unionOfShapes(count: number): string {
  const shapes = series(count, (i) => `{k${i} = n, area() = k${i} + ${i}}`);
  return `{run(n) = [${shapes}].map({(shape) = shape.area()}).sum()}\n`;
}

/** Any of the methods may replace the next, in any order. */
export function patchingMethods(count: number): string {
  const methods = series(
    count,
    (i) => `m${i}() = update(self, {m${(i + 1) % count}() = update(self, {total = self.total + ${i}})})`,
  );
  const steps = series(count, (i) => `i % ${count} == ${i}, record.m${i}()`);
  return `{
  step(record, i) = if(${steps}, record),
  run(n) = import("list").range(0, n).fold({total = 0, ${methods}}, step).total,
}
`;
}

export function shownShapes(count: number): string {
  return `{run(n) = show([${series(count, (i) => `{k${i} = n}`)}]).length}\n`;
}
