// Builds an inverted index of `size` generated articles, with stop words and stemming, and ranks them for 200 queries.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3074, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

const pick = (items, key) => items[random(key, items.length)];

const SYLLABLES = 'ba re mi to sun ka lo ver di an pel or st qui ne th'.split(' ');
function makeWord(id) {
  const count = 1 + random(id * 5, 4);
  let word = '';
  for (let i = 0; i < count; i++) word += pick(SYLLABLES, id * 5 + i + 1);
  return word;
}

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

const mix = (total, value) => (total * 31 + value) % 1000003;

const STOP_WORDS = ['the', 'and', 'of', 'to'], ENDINGS = ['', '', '', 's', 'ing', 'ed', ',', '.'];

const token = key => random(key, 5) === 0 ? pick(['The', 'and', 'of'], key + 1) : makeWord(random(key + 1, 2000)) + pick(ENDINGS, key + 2);
const article = id => generate(60, n => token((id * 60 + n) * 3)).join(' ');

function stem(word) {
  const ending = ['ing', 'ed', 's'].find(e => word.length > e.length + 2 && word.endsWith(e));
  return ending ? word.slice(0, -ending.length) : word;
}

const terms = text => text.toLowerCase().replace(/[,.]/g, '').split(/\s+/).filter(word => !STOP_WORDS.includes(word)).map(stem);

function search(index, total, query) {
  const scores = new Map();
  for (const term of terms(query)) {
    const postings = index.get(term) ?? [], rarity = Math.sqrt(total / (1 + postings.length));
    for (const { doc, count } of postings) scores.set(doc, (scores.get(doc) ?? 0) + count * rarity);
  }
  return [...scores].sort((a, b) => b[1] - a[1]).slice(0, 5).map(([doc]) => doc);
}

export function run(size) {
  const index = new Map();
  generate(size, article).forEach((text, doc) => {
    const counts = new Map();
    for (const term of terms(text)) counts.set(term, (counts.get(term) ?? 0) + 1);
    for (const [term, count] of counts) {
      if (!index.has(term)) index.set(term, []);
      index.get(term).push({ doc, count });
    }
  });
  const queries = generate(200, q => generate(3, n => token(q * 9 + n * 3)).join(' '));
  return queries.flatMap(query => search(index, size, query)).reduce(mix, index.size);
}
