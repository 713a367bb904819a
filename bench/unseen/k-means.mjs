// Standardises `size` generated measurements of four features, and sorts them into eight clusters by k-means.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3333, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

const FEATURES = [0, 1, 2, 3], CLUSTERS = 8, ROUNDS = 15;

const sumBy = (items, key) => items.reduce((sum, item) => sum + key(item), 0);
const sample = n => FEATURES.map(f => random(n % 11 * 4 + f, 100) * (f + 1) + random(n * 4 + f + 50, 4000) / 100);
const mean = points => FEATURES.map(f => sumBy(points, p => p[f]) / points.length);

function standardise(points) {
  const centre = mean(points);
  const spread = FEATURES.map(f => Math.sqrt(sumBy(points, p => (p[f] - centre[f]) ** 2) / points.length));
  return points.map(p => p.map((x, f) => (x - centre[f]) / spread[f]));
}

function distance(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return sum;
}

function closest(centres, point) {
  let best = 0, least = Infinity;
  for (let i = 0; i < centres.length; i++) {
    const d = distance(centres[i], point);
    if (d < least) {
      least = d;
      best = i;
    }
  }
  return best;
}

export function run(size) {
  const points = standardise(generate(size, sample));
  let centres = points.slice(0, CLUSTERS);
  for (let round = 0; round < ROUNDS; round++) {
    const groups = Map.groupBy(points, p => closest(centres, p));
    centres = centres.map((old, i) => groups.has(i) ? mean(groups.get(i)) : old);
  }
  return Math.floor(1000 * sumBy(points, p => distance(centres[closest(centres, p)], p)));
}
