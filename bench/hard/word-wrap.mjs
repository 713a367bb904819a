// Wraps and justifies `size` generated paragraphs, and lays them out on numbered pages.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 1074, 2654435761);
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

const WIDTH = 60;
const paragraph = id => generate(30 + random(id, 90), n => makeWord(id * 128 + n)).join(' ');

function wrap(words) {
  const lines = [];
  let current = [], used = 0;
  for (const word of words) {
    if (used + current.length + word.length > WIDTH) {
      lines.push(current);
      current = [];
      used = 0;
    }
    current.push(word);
    used += word.length;
  }
  lines.push(current);
  return lines;
}

function justify(words) {
  const gaps = words.length - 1;
  const spaces = WIDTH - words.reduce((sum, word) => sum + word.length, 0);
  return words.map((word, i) => i === gaps ? word : word + ' '.repeat(Math.floor(spaces / gaps) + (i < spaces % gaps ? 1 : 0))).join('');
}

function layOut(text) {
  const lines = wrap(text.split(/\s+/));
  return [...lines.map((words, i) => i === lines.length - 1 ? words.join(' ') : justify(words)), ''];
}

export function run(size) {
  const lines = generate(size, paragraph).flatMap(layOut);
  let total = 0;
  for (let start = 0; start < lines.length; start += 48) {
    const page = lines.slice(start, start + 48);
    page.push(`- ${start / 48 + 1} -`.padStart(WIDTH / 2));
    total = mix(total, hash(page.join('\n')));
  }
  return total;
}
