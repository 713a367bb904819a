// The fast-check arbitraries of the fuzz tests: programs, and damaged programs.

import fc from 'fast-check';
import { ErrorList } from '../../src/syntax/error-list.ts';
import { lex } from '../../src/syntax/lexer.ts';
import { caseFiles, readCases } from '../support/cases.ts';
import { type Export, writeExport } from './generator/exports.ts';
import { writeLoops } from './generator/loops.ts';
import { newWriter, SMALLEST_USUAL_SIZE, writeProgram } from './generator/program.ts';

/** It does not shrink: shrink.ts cuts a program's text down much further than undoing choices would. */
class Written<Value> extends fc.Arbitrary<Value> {
  private readonly write: (random: fc.Random) => Value;

  constructor(write: (random: fc.Random) => Value) {
    super();
    this.write = write;
  }

  generate(random: fc.Random): fc.Value<Value> {
    return new fc.Value(this.write(random), undefined);
  }

  canShrinkWithoutContext(_: unknown): _ is Value {
    return false;
  }

  shrink(): fc.Stream<fc.Value<Value>> {
    return fc.Stream.nil();
  }
}

/** The programs start tasks and wait, or all dwell on loops. */
export type Subject = 'waits' | 'loops';

/** Expressions for `fileOfOne` and `fileOfMany`. */
export function programsOn(subject: Subject | undefined, isSmall = false): fc.Arbitrary<string> {
  const [least, most] = isSmall ? [2, SMALLEST_USUAL_SIZE - 1] : [SMALLEST_USUAL_SIZE, 24];
  return new Written((random) =>
    subject === 'loops'
      ? writeLoops(newWriter(random, 1), isSmall)
      : writeProgram(random, random.nextInt(least, most), subject === 'waits'),
  );
}

export const programs: fc.Arbitrary<string> = programsOn(undefined);

export const exportedMethods: fc.Arbitrary<Export> = new Written(writeExport);

/** The regression cases are left out, so that adding one does not change what a seed draws. */
export const conformanceCases: fc.Arbitrary<string> = fc.constantFrom(
  ...caseFiles()
    .filter((path) => !path.endsWith('regressions.cases'))
    .flatMap(readCases)
    .map(({ text }) => text),
);

const WORDS =
  'if import self null true update derive super here context withContext withModule try has dict show error Render main item next'.split(
    ' ',
  );
const VALUES = ['0', '"s"', 'null', 'true', '[]', '{}', '{() = 1}', '{x = 1}', 'dict()', 'sqrt', 'error("E:mutant")'];
const SYMBOLS = [
  ...'()[]{},.=:+-*/%<>!"\'`#;\\\n\0',
  '==',
  '&&',
  '||',
  '??',
  '?.',
  '${',
  '|>',
  '=>',
  '//',
  '“',
  '\u00a0',
  '\u0301',
  '\ud83d',
];

const edits = fc.record({ kind: fc.nat(99), at: fc.nat(), other: fc.nat() });

/** Most edits swap a token for one of its kind, so that the program still parses and reaches the later phases. */
function edit(
  text: string,
  { kind, at, other }: { kind: number; at: number; other: number },
  breaksSyntax: boolean,
): string {
  const tokens = [...lex(text, new ErrorList({ id: '', name: '', text, origin: 'local' })).tokens];
  const among = <Item>(items: readonly Item[], index = other): Item => items[index % items.length];
  const atoms = tokens.filter((token) => ['name', 'number', 'string'].includes(token.kind));
  const token = among(breaksSyntax || atoms.length === 0 ? tokens : atoms, at);
  const written = ({ start, end }: typeof token): string => text.slice(start, end);
  const put = (replacement: string): string => text.slice(0, token.start) + replacement + text.slice(token.end);
  if (breaksSyntax) {
    if (kind < 30) return put('');
    if (kind < 85) return put(among(SYMBOLS) + (kind < 60 ? written(token) : ''));
    return kind < 95 ? put(written(among(tokens))) : text.slice(0, token.start);
  }
  if (kind < 55) return put(written(among(tokens.filter((candidate) => candidate.kind === token.kind))));
  return put(among(kind < 70 ? WORDS : VALUES));
}

export function mutants(originals: fc.Arbitrary<string>, { breaksSyntax = false } = {}): fc.Arbitrary<string> {
  return fc
    .tuple(originals, fc.noBias(fc.array(edits, { minLength: 1, maxLength: breaksSyntax ? 5 : 2 })))
    .map(([text, list]) => list.reduce((edited, next) => edit(edited, next, breaksSyntax), text));
}
