// The projects that `y init` makes.

import { cli } from './cli.ts';
import { library } from './library.ts';
import { web } from './web.ts';
import { worker } from './worker.ts';

export const templates = { cli, library, web, worker } as const;
