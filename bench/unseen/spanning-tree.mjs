// Chooses the cheapest cables that connect `size` generated sites, by Kruskal's method with union-find.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3259, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

const mix = (total, value) => (total * 31 + value) % 1000003;

class DisjointSets {
  constructor(count) {
    this.parents = generate(count, i => i);
    this.sizes = new Array(count).fill(1);
  }

  find(site) {
    const { parents } = this;
    while (parents[site] !== site) {
      parents[site] = parents[parents[site]];
      site = parents[site];
    }
    return site;
  }

  union(a, b) {
    let big = this.find(a), small = this.find(b);
    if (big === small) return false;
    if (this.sizes[big] < this.sizes[small]) [big, small] = [small, big];
    this.parents[small] = big;
    this.sizes[big] += this.sizes[small];
    return true;
  }
}

export function run(size) {
  const cables = [], chosen = [], sets = new DisjointSets(size);
  for (let site = 0; site < size; site++) {
    for (let i = 0; i < 4; i++) cables.push({ a: site, b: random(site * 8 + i, size), cost: 1 + random(site * 8 + 4 + i, 10000) });
  }
  cables.sort((x, y) => x.cost - y.cost);
  for (const cable of cables) if (sets.union(cable.a, cable.b)) chosen.push(cable);
  return chosen.reduce((total, cable) => mix(total, cable.cost + cable.a), sets.sizes.reduce((a, b) => Math.max(a, b)));
}
