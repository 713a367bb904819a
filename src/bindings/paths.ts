// Path arithmetic for output that must not depend on where it was built. Results use `/` on every system.

function segments(path: string): string[] {
  const result: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    if (segment === '..' && result.length > 0 && result.at(-1) !== '..') result.pop();
    else if (segment !== '' && segment !== '.') result.push(segment);
  }
  return result;
}

export function folderOf(path: string): string {
  return path.replace(/[\\/]?[^\\/]*$/, '');
}

/** The file's name without its folder and extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[\\/]/s, '').replace(/(?<=.)\.[^.]*$/s, '');
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?\//.test(specifier);
}

/** The drive or network share of a Windows path. */
function volumeOf(path: string): string | undefined {
  return /^(?:[a-z]:(?=[\\/]|$)|\\\\[^\\]+\\[^\\]+)/i.exec(path)?.[0].toLowerCase();
}

/** No relative path leads to another volume, so there the result is absolute. */
export function relativePath(folder: string, path: string): string {
  const volume = volumeOf(path);
  if (volume !== volumeOf(folder)) return (path.startsWith('\\\\') ? '//' : '') + segments(path).join('/');
  const [from, to] = [folder, path].map((each) => segments(each.slice(volume?.length)));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** Bundlers take a specifier for a path, so nothing is escaped that a URL can hold as it is. */
export function urlOfFile(folder: string, path: string): string {
  const url = relativePath(folder, path).replace(/[%?#\t\n\r]/g, encodeURIComponent);
  if (volumeOf(path) === volumeOf(folder)) return url;
  return url.startsWith('//') ? `file:${url}` : `file:///${url}`;
}

/** What a module in `folder` imports to get the file. */
export function specifierOfFile(folder: string, path: string): string {
  const url = urlOfFile(folder, path);
  return /^(\.\.\/|file:\/\/)/.test(url) ? url : `./${url}`;
}

export function joinPath(folder: string, path: string): string {
  return (folder.startsWith('/') ? '/' : '') + segments(`${folder}/${path}`).join('/');
}
