// A source reader over a caller's own function, for compiling without a file system.

import { folderOf, joinPath } from '../bindings/paths.ts';
import type { ReadResult, SourceReader } from '../resolve/reader.ts';
import type { Source } from '../source/source.ts';
import { type SourceIdentity, sourceFromBytes, sourceFromText } from '../syntax/decode.ts';
import { locate } from './locate.ts';
import type { Content, Read } from './types.ts';

export function entrySource(name: string, text: string): Source {
  return sourceFromText({ id: joinPath(folderOf(name), name.replace(/^.*[\\/]/s, '')), name, origin: 'local' }, text);
}

export function readerFrom(read: Read | undefined): SourceReader {
  return async (specifier, importer) => {
    const location = locate(specifier, importer);
    if ('problem' in location) return location;
    const id = 'url' in location ? location.url.href : joinPath(folderOf(importer.id), location.path);
    const content = await read?.(id);
    if (content === undefined) return { problem: { message: `cannot find the module \`${id}\`` } };
    return decode({ id, name: id, origin: 'url' in location ? 'remote' : 'local' }, content);
  };
}

function decode(identity: SourceIdentity, content: Content): ReadResult {
  return typeof content === 'string'
    ? { source: sourceFromText(identity, content) }
    : sourceFromBytes(identity, content);
}
