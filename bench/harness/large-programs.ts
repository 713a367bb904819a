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
