// The sections of the benchmark, in the order of the report. Each can be run alone, by its name.

import { calls } from './boundary-measures.ts';
import { build, scaling, startUp } from './compiler-measures.ts';
import { editLoop, largeCode } from './edit-loop-measures.ts';
import { type Engine, engines, raceIn } from './engines.ts';
import { compareExports, exportsTable } from './export-measures.ts';
import { longList } from './flat-list-measures.ts';
import { library } from './library-measures.ts';
import { type Measurer, measureTable } from './measure.ts';
import { table } from './page-measures.ts';
import { services } from './service-measures.ts';
import type { Program } from './suites.ts';
import { memoryColumns, type Row, sizeColumns, suiteTables, timeColumns } from './tables.ts';
import type { Workshop } from './workshop.ts';

export interface Run {
  readonly workshop: Workshop;
  readonly rounds: number;
  readonly programs: readonly Program[];
  /** Dart, AssemblyScript and C take part. */
  readonly hasPeers: boolean;
  /** One program that fails is reported, and leaves the others to run. */
  eachProgram<Result>(action: (program: Program) => Result): Result[];
}

export interface Report {
  readonly tables: readonly string[];
  /** The races in Node, from which the chart and the headline are drawn. */
  readonly rows?: readonly Row[];
}

export interface Section {
  readonly title: string;
  report(run: Run): Report | Promise<Report>;
}

function raced(engine: Engine): Section {
  return {
    title: `In ${engine.title}`,
    report({ workshop, rounds, hasPeers, eachProgram }) {
      if (engine.isMissing) return { tables: [`${engine.title} is not installed.`] };
      const isNode = engine === engines.node;
      const rows = eachProgram((program) => raceIn(engine, workshop, program, rounds, hasPeers && isNode));
      if (!isNode) return { tables: suiteTables(rows, [...timeColumns, ...memoryColumns]) };
      const space = suiteTables(rows, [...memoryColumns, ...sizeColumns]);
      return { rows, tables: [...suiteTables(rows, timeColumns), ...space] };
    },
  };
}

function measured(title: string, measure: Measurer): Section {
  return {
    title,
    report: async ({ workshop, rounds, programs }) => ({
      tables: [measureTable(await measure(workshop, rounds, programs))],
    }),
  };
}

export const sections: Readonly<Record<string, Section>> = {
  ...Object.fromEntries(Object.entries(engines).map(([name, engine]) => [name, raced(engine)])),
  exports: {
    title: 'A plain build over `--export run`',
    report: ({ workshop, rounds, eachProgram }) => ({
      tables: exportsTable(eachProgram((program) => compareExports(workshop, program, rounds))),
    }),
  },
  calls: measured('Calls from JavaScript', calls),
  table: measured('A widget against Preact', table),
  services: measured('Services against Hono', services),
  library: measured('The library', library),
  'long-list': measured('Flat lists', longList),
  build: measured('A small build', build),
  'start-up': measured('Starting a program', startUp),
  'edit-loop': measured('The edit loop, over `asc -O3` on fib', editLoop),
  scaling: measured('Large sources', scaling),
  'large-code': measured('Code near its limit', largeCode),
};
