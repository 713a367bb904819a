// Matches `size` generated file paths against ignore rules with wildcards, and sums up the kept files by folder and ending.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3111, 2654435761);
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

function hash(text) {
  let total = 0;
  for (let i = 0; i < text.length; i++) total = (total * 31 + text.charCodeAt(i)) % 1000003;
  return total;
}

const RULE_TEXT = `# build products
**/*.log
build/**
!build/**/re*.md
**/test/*_?.js
src/**/sun*/*
!**/ka*.*
docs/*.tmp`;
const FOLDERS = ['src', 'build', 'docs', 'test', 'lib', 'sunset', 'vendor'];

function path(n) {
  const names = generate(1 + random(n * 8, 4), i => pick(FOLDERS, n * 8 + 1 + i));
  names.push(makeWord(n) + pick(['.js', '_a.js', '.md', '.log', '.tmp'], n * 8 + 6));
  return names.join('/');
}

function parseRule(line) {
  const keep = line.startsWith('!');
  return { keep, parts: (keep ? line.slice(1) : line).split('/') };
}

function matchName(pattern, name, p = 0, n = 0) {
  for (; p < pattern.length; p++, n++) {
    if (pattern[p] === '*') {
      for (; n <= name.length; n++) if (matchName(pattern, name, p + 1, n)) return true;
      return false;
    }
    if (n === name.length || pattern[p] !== '?' && pattern[p] !== name[n]) return false;
  }
  return n === name.length;
}

function matchPath(patterns, names, p = 0, n = 0) {
  for (; p < patterns.length; p++, n++) {
    if (patterns[p] === '**') {
      for (; n <= names.length; n++) if (matchPath(patterns, names, p + 1, n)) return true;
      return false;
    }
    if (n === names.length || !matchName(patterns[p], names[n])) return false;
  }
  return n === names.length;
}

function isKept(rules, file) {
  const names = file.split('/');
  let kept = true;
  for (const rule of rules) if (matchPath(rule.parts, names)) kept = rule.keep;
  return kept;
}

export function run(size) {
  const rules = RULE_TEXT.split('\n').filter(line => !line.startsWith('#')).map(parseRule), counts = new Map();
  for (const file of generate(size, path).filter(file => isKept(rules, file))) {
    const key = `${file.split('/')[0]} ${file.split('.').at(-1)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return hash([...counts].map(([key, count]) => `${key} ${count}`).sort().join('\n'));
}
