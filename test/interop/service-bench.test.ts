// The benchmark's service and its Hono twin give the answers that are due. Nothing here looks at a time.

import { expect, onTestFinished, test } from 'vitest';
import { load } from '../../bench/harness/http-load.ts';
import { buildServices } from '../../bench/harness/service-measures.ts';
import { startWorkerd } from '../../bench/harness/workerd.ts';
import { shopExchanges } from '../../bench/services/exchanges.ts';
import { Sandbox } from '../support/cli.ts';

test('both answer every kind of request, and a wrong answer stops the load', async () => {
  for (const folder of buildServices(new Sandbox().folder, 'waiting-shop')) {
    const { port, stop } = await startWorkerd(folder, 'waiting-shop.mjs');
    onTestFinished(stop);
    await expect(load(port, shopExchanges, 50, 4)).resolves.toBeUndefined();
    await expect(load(port, [{ ...shopExchanges[0], answer: '{"ok":false}' }], 1, 1)).rejects.toThrow('wrong answer');
  }
});
