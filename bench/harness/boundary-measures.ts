// What it costs to call Y from JavaScript with data.

import { digest, loadCalls, loadModule } from './calls.ts';
import type { Measure } from './measure.ts';
import { race } from './race.ts';
import { benchPath, type Contestant, type Workshop } from './workshop.ts';

export async function calls(workshop: Workshop, rounds: number): Promise<Measure[]> {
  const twin = benchPath('hosts/library.mjs');
  const built = workshop.build(benchPath('hosts/library')).module;
  const byHand = await loadModule(twin);
  return Object.entries(await loadCalls(twin)).map(([name, { count, call }]) => {
    const contestant = (module: string): Contestant => ({
      command: [process.execPath, workshop.script('call-contestant'), twin, module, name],
    });
    const { y, javaScript } = race(
      { y: contestant(built), javaScript: contestant(twin) },
      { size: count, checksum: digest(call(byHand, count - 1)), rounds },
    );
    if (typeof y !== 'object' || typeof javaScript !== 'object') throw new Error(`${name} did not finish`);
    const title = `${name}, ${count.toLocaleString('en')} times, over the same by hand`;
    return { title, value: y.time, base: javaScript.time, unit: 'ms', bar: 4 };
  });
}
