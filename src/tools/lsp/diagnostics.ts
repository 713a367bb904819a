// The errors and warnings of `y check`, for one open file.

import { DiagnosticSeverity, type Diagnostic as Marker } from 'vscode-languageserver';
import { analyse } from '../../compile.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { explainException } from '../../host/errors.ts';
import { resolveFileOnce } from '../../resolve/file.ts';
import type { ModuleGraph } from '../../resolve/modules.ts';
import type { SourceReader } from '../../resolve/reader.ts';
import { describePlace, type Source, type Span } from '../../source/source.ts';
import { postorder } from '../../support/graphs.ts';
import { filesOf } from './inference.ts';
import { rangeOf } from './positions.ts';
import type { Workspace } from './workspace.ts';

async function diagnose(entry: Source, read: SourceReader): Promise<Diagnostic[]> {
  try {
    return (await analyse(entry, read, { resolve: resolveFileOnce })).diagnostics;
  } catch (error) {
    const message = explainException(error).text.trimEnd();
    return [{ severity: 'error', message, span: { source: entry, start: 0, end: 0 } }];
  }
}

/** What is wrong in an imported file is shown at the import that leads there. */
export async function markersFor(workspace: Workspace, source: Source): Promise<Marker[]> {
  const diagnostics = await workspace.memoised(diagnose, source);
  const isAllHere = diagnostics.every(({ span }) => span.source.id === source.id);
  const graph = isAllHere ? undefined : await workspace.memoised(filesOf, source);
  return diagnostics.map(({ severity, message, span, hint, notes = [] }) => {
    const isHere = span.source.id === source.id;
    const location = isHere ? undefined : workspace.locationOf(span);
    const place = isHere ? span : ((graph && importLeadingTo(span.source, graph)) ?? { source, start: 0, end: 0 });
    const lines = [
      isHere ? message : `${describePlace(span)}: ${message}`,
      hint ?? [],
      notes.map((note) => `note: ${note}`),
    ];
    return {
      source: 'y',
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      range: rangeOf(place),
      message: lines.flat().join('\n'),
      relatedInformation: location && [{ location, message }],
    };
  });
}

function importLeadingTo(source: Source, { entry, files, targets }: ModuleGraph): Span | undefined {
  const importsOf = (id: string): string[] =>
    files.get(id)?.names.modules.flatMap(({ call }) => targets.get(call)?.id ?? []) ?? [];
  return entry.names.modules.find(({ call }) => postorder([targets.get(call)?.id ?? ''], importsOf).includes(source.id))
    ?.span;
}
