// Puts `size` generated search terms in a trie, and offers the five commonest completions for each of many prefixes.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3296, 2654435761);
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

function hash(text) {
  let total = 0;
  for (let i = 0; i < text.length; i++) total = (total * 31 + text.charCodeAt(i)) % 1000003;
  return total;
}

class Node {
  count = 0;
  children = new Map();
}

function insert(node, word) {
  for (const letter of word) {
    if (!node.children.has(letter)) node.children.set(letter, new Node());
    node = node.children.get(letter);
  }
  node.count++;
}

function collect(node, word, found) {
  if (node.count > 0) found.push({ word, count: node.count });
  for (const [letter, child] of node.children) collect(child, word + letter, found);
  return found;
}

function complete(node, prefix) {
  for (const letter of prefix) {
    node = node.children.get(letter);
    if (!node) return [];
  }
  return collect(node, prefix, []).sort((a, b) => b.count - a.count || (a.word < b.word ? -1 : 1)).slice(0, 5).map(c => c.word);
}

function nodeCount(node) {
  let count = 1;
  for (const child of node.children.values()) count += nodeCount(child);
  return count;
}

export function run(size) {
  const trie = new Node();
  for (const word of generate(size, makeWord)) insert(trie, word);
  const prefixes = generate(Math.floor(size / 100), n => makeWord(size + n).slice(0, 3 + n % 3));
  return prefixes.map(prefix => hash(complete(trie, prefix).join(','))).reduce(mix, nodeCount(trie));
}
