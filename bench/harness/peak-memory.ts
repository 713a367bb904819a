// The most memory that this process has held.

import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

export function peakBytes(): number {
  // On Linux, the system's own figure would count the parent's memory at the fork too.
  const match = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8')) : null;
  return 1024 * (match ? Number(match[1]) : process.resourceUsage().maxRSS);
}
