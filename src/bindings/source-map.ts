// Reads the source map of a Wasm module, in which the whole binary is one line and a column is an offset.

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Five bits to a digit, lowest first, with a sixth that says more follow. The lowest bit of all is the sign. */
function numbersIn(segment: string): number[] {
  return (segment.match(/[g-z0-9+/]*[A-Za-f]/g) ?? []).map((digits) => {
    const bits = [...digits].reduceRight((total, digit) => total * 32 + (DIGITS.indexOf(digit) % 32), 0);
    return bits % 2 === 1 ? (1 - bits) / 2 : bits / 2;
  });
}

/** The place at each offset where it changes. It is empty where there is none, or `pathOf` knows no such source. */
export function placesIn(sourceMap: string, pathOf: (source: string) => string | undefined): [number, string][] {
  const { sources, mappings }: { sources: string[]; mappings: string } = JSON.parse(sourceMap);
  const paths = sources.map(pathOf);
  const places: [number, string][] = [];
  const totals = [0, 0, 0, 0];
  for (const segment of mappings.split(',')) {
    const steps = numbersIn(segment);
    for (const [index, step] of steps.entries()) totals[index] += step;
    const [offset, source, line, column] = totals;
    const place = steps.length > 1 && paths[source] ? `${paths[source]}:${line + 1}:${column + 1}` : '';
    if (place !== places.at(-1)?.[1]) places.push([offset, place]);
  }
  return places;
}
