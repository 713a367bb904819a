// Finds the nearest of twelve reference genes, by edit distance, for each of `size` mutated samples.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3370, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

const pick = (items, key) => items[random(key, items.length)];

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

function hash(text) {
  let total = 0;
  for (let i = 0; i < text.length; i++) total = (total * 31 + text.charCodeAt(i)) % 1000003;
  return total;
}

const BASES = ['A', 'C', 'G', 'T'];

const gene = id => ({ name: `gene${id}`, code: generate(50 + random(id, 20), i => pick(BASES, id * 100 + i)).join('') });

const mutate = (code, id) => [...code].map((base, i) => {
  const key = 5000 + (id * 100 + i) * 2, roll = random(key, 25);
  return roll === 0 ? '' : roll === 1 ? base + pick(BASES, key + 1) : roll === 2 ? pick(BASES, key + 1) : base;
}).join('');

function distance(a, b) {
  let above = generate(b.length + 1, j => j);
  for (const letter of a) {
    const row = [above[0] + 1];
    for (let j = 0; j < b.length; j++) row.push(Math.min(above[j] + (letter === b[j] ? 0 : 1), above[j + 1] + 1, row[j] + 1));
    above = row;
  }
  return above[b.length];
}

const identify = (genes, sample) => genes
  .map(g => ({ name: g.name, edits: distance(sample, g.code) }))
  .reduce((best, m) => m.edits < best.edits ? m : best);

export function run(size) {
  const genes = generate(12, gene);
  const matches = generate(size, n => identify(genes, mutate(pick(genes, n).code, n)));
  return hash(matches.map(m => `${m.name}:${m.edits}`).join(' '));
}
