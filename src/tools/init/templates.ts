// The projects that `y init` makes.

import { cli } from './cli.ts';
import { web } from './web.ts';
import { worker } from './worker.ts';

export const templates = { cli, web, worker } as const;
