import {
  type CheckOptions,
  type CheckResult,
  type CompileOptions,
  type CompileResult,
  type Content,
  check,
  compile,
  type Diagnostic,
  type Read,
} from 'ylang';
import library, { greet, length, names, point, positive, same, total, twice, version } from './out/library.mjs';
import service from './out/service.mjs';

export const numbers: number[] = [version, library.origin.x, positive(1), length({ x: 3, y: 4 })];
export const text: string = greet('Ada', '?');
export const anything: unknown[] = [
  length(point(3, 4)),
  total([1, 2]),
  total(Float64Array.of(1)),
  names([{ name: 'Ada', age: 36 }]),
  twice((n: number) => n + 1, 1),
  same(new Date()),
];
export const answer: Promise<Response> = service.fetch(new Request('http://localhost/'), {});

const read: Read = (): Content | undefined => undefined;
const common: CheckOptions = { name: 'a.y', read };
const options: CompileOptions = {
  ...common,
  target: 'worker',
  exports: [],
  optimize: false,
  debug: true,
  emit: ['ir'],
};
const checked: CheckResult = await check('1', common);
const compiled: CompileResult = await compile('1', options);
export const diagnostics: readonly Diagnostic[] = checked.diagnostics;
export const files: ReadonlyMap<string, Content> = compiled.files;
