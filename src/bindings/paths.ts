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

export function relativePath(folder: string, path: string): string {
  const from = segments(folder);
  const to = segments(path);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

export function joinPath(folder: string, path: string): string {
  return (folder.startsWith('/') ? '/' : '') + segments(`${folder}/${path}`).join('/');
}
