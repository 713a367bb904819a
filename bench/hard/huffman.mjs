// Builds a Huffman code for each of `size` generated messages, encodes the message as binary digits, and decodes it again.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 2296, 2654435761);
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

const message = id => generate(500, n => makeWord(id * 500 + n)).join(' ');

function buildTree(text) {
  const counts = new Map();
  for (const c of text) counts.set(c, (counts.get(c) ?? 0) + 1);
  const trees = [...counts].map(([symbol, weight]) => ({ leaf: true, weight, symbol }));
  while (trees.length > 1) {
    trees.sort((a, b) => a.weight - b.weight);
    const [left, right] = trees.splice(0, 2);
    trees.push({ leaf: false, weight: left.weight + right.weight, left, right });
  }
  return trees[0];
}

function codes(tree, prefix = '', table = new Map()) {
  if (tree.leaf) return table.set(tree.symbol, prefix);
  codes(tree.left, prefix + '0', table);
  return codes(tree.right, prefix + '1', table);
}

function decode(digits, root) {
  let out = '', node = root;
  for (const digit of digits) {
    node = digit === '0' ? node.left : node.right;
    if (node.leaf) {
      out += node.symbol;
      node = root;
    }
  }
  return out;
}

function roundTrip(text) {
  const tree = buildTree(text), table = codes(tree);
  let digits = '';
  for (const c of text) digits += table.get(c);
  if (decode(digits, tree) !== text) throw new Error('the message changed');
  return digits.length;
}

export const run = size => generate(size, message).map(roundTrip).reduce(mix, 0);
