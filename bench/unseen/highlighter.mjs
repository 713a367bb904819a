// Tokenises `size` lines of generated source code, and writes them as HTML with a class on each token.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3037, 2654435761);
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

const KEYWORDS = ['let', 'if', 'return', 'while', 'else'];

function sourceLine(n) {
  const a = makeWord(n * 2), b = makeWord(n * 2 + 1);
  if (n % 3 === 0) return `let ${a} = ${b}(${random(n, 1000)}, "${a} & co");`;
  if (n % 3 === 1) return `if (${a} < ${random(n, 90)}) return ${b}_2; // ${b} is small`;
  return `while (${a} > 0) ${a} = ${a} - ${b} * 2;`;
}

const isDigit = c => c >= '0' && c <= '9';
const isLetter = c => c >= 'a' && c <= 'z' || c === '_';

function tokenise(line) {
  const tokens = [];
  let i = 0;
  while (i < line.length) {
    const start = i, c = line[i];
    let style;
    if (c === ' ') {
      style = 'space';
      while (i < line.length && line[i] === ' ') i++;
    } else if (isDigit(c)) {
      style = 'number';
      while (i < line.length && isDigit(line[i])) i++;
    } else if (isLetter(c)) {
      style = 'name';
      while (i < line.length && (isLetter(line[i]) || isDigit(line[i]))) i++;
    } else if (c === '"') {
      style = 'string';
      i = line.indexOf('"', i + 1) + 1;
    } else if (line.startsWith('//', i)) {
      style = 'comment';
      i = line.length;
    } else {
      style = 'sign';
      i++;
    }
    const text = line.slice(start, i);
    tokens.push({ style: style === 'name' && KEYWORDS.includes(text) ? 'keyword' : style, text });
  }
  return tokens;
}

const escape = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const markUp = ({ style, text }) => style === 'space' || style === 'sign' ? escape(text) : `<i class="${style}">${escape(text)}</i>`;

export const run = size => generate(size, sourceLine).map(line => hash(tokenise(line).map(markUp).join(''))).reduce(mix, 0);
