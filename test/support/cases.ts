// Reads and judges `.cases` files, whose format is in test/cases/README.md.

import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Expectation {
  readonly kind: 'refused' | 'fails' | 'warns';
  /** What the message must hold, in any letter case. */
  readonly words: readonly string[];
}

export interface Case {
  readonly name: string;
  readonly text: string;
  readonly files: Record<string, string>;
  readonly prints: string | undefined;
  readonly report: Expectation | undefined;
}

export const casesFolder = join(import.meta.dirname, '../cases');

export function caseFiles(): string[] {
  return readdirSync(casesFolder)
    .filter((name) => name.endsWith('.cases'))
    .map((name) => join(casesFolder, name));
}

export function readCases(path: string): Case[] {
  const [, ...texts] = readFileSync(path, 'utf8').split(/^=== /m);
  return texts.map((text) => parseCase(basename(path, '.cases'), text));
}

function parseCase(group: string, text: string): Case {
  const [head, ...sections] = text.split(/^--- /m).map((section) => {
    const [title, ...lines] = section.split('\n');
    return { title, body: lines.join('\n').trimEnd() };
  });
  const name = `${group}: ${head.title}`;
  const files: Case['files'] = {};
  let prints: string | undefined;
  let report: Expectation | undefined;
  for (const { title, body } of sections) {
    const [, kind, place] = /^(refused|fails|warns)(?: at (.+))?$/.exec(title) ?? [];
    if (kind) {
      const words = [...(place ? [`${place}:`] : []), ...body.split('\n').filter((word) => word !== '')];
      report = { kind: kind as Expectation['kind'], words };
    } else if (title === 'prints') prints = body;
    else if (title.startsWith('file ')) files[title.slice('file '.length)] = `${body}\n`;
    else throw new Error(`${name}: unknown section "${title}"`);
  }
  if (prints === undefined && !report) throw new Error(`${name}: expects nothing`);
  return { name, text: `${head.body}\n`, files, prints, report };
}

/** What went wrong, or nothing if the result is what the case requires. */
export function judge(
  { prints, report }: Case,
  { stdout = '', stderr, exitCode }: { stdout?: string; stderr: string; exitCode: number },
): string | undefined {
  if (exitCode !== (report && report.kind !== 'warns' ? 1 : 0)) return `exit ${exitCode}\n${stderr || stdout}`;
  if (prints !== undefined && stdout.trimEnd() !== prints) return `expected\n${prints}\nfound\n${stdout}`;
  const message = stderr.replace(/^\s*\d+ \|.*$/gm, '').toLowerCase();
  const missing = report?.words.filter((word) => !message.includes(word.toLowerCase())) ?? [];
  return missing.length > 0 ? `the message lacks: ${missing.join(', ')}\n${stderr}` : undefined;
}
