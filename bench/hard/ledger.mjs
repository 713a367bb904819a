// Posts `size` double-entry transactions to a ledger, refuses those that do not balance or overdraw, and prints a trial balance.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 1148, 2654435761);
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

const ACCOUNTS = ['assets', 'income', 'expenses', 'debts'].flatMap(group => generate(60, n => `${group}:${n}`));

function transaction(id) {
  const net = 100 + random(id * 6, 50000), tax = Math.floor(net / 5);
  return { number: id, postings: [
    { account: pick(ACCOUNTS, id * 6 + 1), cents: net },
    { account: 'debts:tax', cents: tax },
    { account: pick(ACCOUNTS, id * 6 + 2), cents: random(id * 6 + 3, 50) === 0 ? -net : -net - tax },
  ] };
}

function problem(balances, { postings }) {
  if (postings.reduce((sum, p) => sum + p.cents, 0) !== 0) return 'unbalanced';
  if (postings.some(p => p.account.startsWith('assets') && (balances.get(p.account) ?? 0) + p.cents < -50000)) return 'overdrawn';
  return null;
}

export function run(size) {
  const balances = new Map(), refused = [];
  for (const entry of generate(size, transaction)) {
    const reason = problem(balances, entry);
    if (reason) refused.push(`#${entry.number} ${reason}`);
    else for (const p of entry.postings) balances.set(p.account, (balances.get(p.account) ?? 0) + p.cents);
  }
  const rows = [...balances.keys()].sort().map(name => name.padEnd(16) + (balances.get(name) / 100).toFixed(2).padStart(14));
  return hash([...rows, ...refused].join('\n'));
}
