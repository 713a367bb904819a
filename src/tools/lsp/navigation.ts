// Go to definition, and find references.

import type { Source, Span } from '../../source/source.ts';
import { remember } from '../../support/collections.ts';
import { postorder } from '../../support/graphs.ts';
import { filesOf } from './inference.ts';
import { type Occurrence, occurrenceAt, programOf, sourcesOf } from './occurrences.ts';
import { placeId, touches } from './positions.ts';
import type { Workspace } from './workspace.ts';

export interface References {
  readonly text: string;
  readonly occurrences: readonly Occurrence[];
  /** Keys and argument names of the same text that reach no known definition. */
  readonly doubtful: readonly Occurrence[];
}

export async function definitionsAt(workspace: Workspace, source: Source, offset: number): Promise<readonly Span[]> {
  const graph = await workspace.memoised(filesOf, source);
  const mention = graph?.entry.names.modules.find(({ span }) => touches(span, offset));
  const target = mention && graph?.targets.get(mention.call);
  const imported = target?.kind === 'text' ? target : graph?.files.get(target?.id ?? '');
  if (imported) return [{ source: imported.source, start: 0, end: 0 }];

  const occurrence = occurrenceAt(await programOf(workspace, source), source, offset);
  const others = occurrence?.definitions.filter((span) => placeId(span) !== placeId(occurrence.span)) ?? [];
  return others.length > 0 ? others : (occurrence?.definitions ?? []);
}

/** Fields that one use can read belong together, as do their other uses in every program of the workspace. */
export async function referencesAt(
  workspace: Workspace,
  source: Source,
  offset: number,
): Promise<References | undefined> {
  const start = occurrenceAt(await programOf(workspace, source), source, offset);
  if (!start) return undefined;
  const all = await occurrencesOf(start.text, workspace, source);
  const users = new Map<string, string[]>();
  for (const [place, { definitions }] of all) {
    for (const definition of definitions) remember(users, placeId(definition), () => []).push(place);
  }
  const places = new Set(
    postorder([placeId(start.span)], (place) => [
      ...(all.get(place)?.definitions.map(placeId) ?? []),
      ...(users.get(place) ?? []),
    ]),
  );
  const sorted = [...all.values()].sort(
    (a, b) => a.span.source.id.localeCompare(b.span.source.id) || a.span.start - b.span.start,
  );
  return {
    text: start.text,
    occurrences: sorted.filter(({ span }) => places.has(placeId(span))),
    doubtful: sorted.filter(({ role, definitions }) => role !== 'name' && definitions.length === 0),
  };
}

/** By place. Only the programs that share a file which holds the word are analysed. */
async function occurrencesOf(text: string, workspace: Workspace, near: Source): Promise<Map<string, Occurrence>> {
  const programs = new Map<Source, Source[]>();
  for (const entry of new Set([near, ...workspace.allSources(near)])) {
    const files = await sourcesOf(workspace, entry);
    programs.set(
      entry,
      files.filter((file) => file.text.normalize().includes(text.normalize())),
    );
  }
  const related = postorder([near], (entry) =>
    [...programs].flatMap(([other, files]) => (files.some((file) => programs.get(entry)?.includes(file)) ? other : [])),
  );
  const all = new Map<string, Occurrence>();
  for (const entry of related) {
    for (const occurrence of (await programOf(workspace, entry)).occurrences) {
      if (occurrence.text !== text) continue;
      const place = placeId(occurrence.span);
      all.set(place, {
        ...occurrence,
        definitions: [...(all.get(place)?.definitions ?? []), ...occurrence.definitions],
      });
    }
  }
  return all;
}
