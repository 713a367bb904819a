// Where `y` keeps what it can make or fetch again.

import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export function cacheFolder(): string {
  const { Y_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (Y_CACHE_DIR) return resolve(Y_CACHE_DIR);
  if (XDG_CACHE_HOME) return resolve(XDG_CACHE_HOME, 'ylang');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'ylang/cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'ylang');
}
