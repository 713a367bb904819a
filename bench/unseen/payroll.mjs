// Works out a month's pay for `size` employees from their shifts, with overtime and tax bands, and prints slips and team totals.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3222, 2654435761);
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

const BANDS = [{ from: 0, to: 100000, percent: 0 }, { from: 100000, to: 300000, percent: 20 }, { from: 300000, to: Infinity, percent: 40 }];
const sumBy = (items, key) => items.reduce((sum, item) => sum + key(item), 0);

class Salaried {
  constructor(monthly) { this.monthly = monthly; }
  gross() { return this.monthly; }
}

class Commission {
  constructor(base, perShift) { this.base = base; this.perShift = perShift; }
  gross(shifts) { return this.base + this.perShift * shifts.length; }
}

class Hourly {
  constructor(rate) { this.rate = rate; }
  weekPay(minutes) { return Math.floor((minutes + Math.max(0, minutes - 2400) / 2) * this.rate / 60); }
  gross(shifts) { return sumBy([...Map.groupBy(shifts, s => Math.floor(s.day / 7)).values()], week => this.weekPay(sumBy(week, s => s.minutes))); }
}

const employee = n => ({
  name: makeWord(n),
  team: pick(['sales', 'store', 'office', 'drivers', 'kitchen'], n * 40),
  contract: n % 4 === 0 ? new Salaried(250000 + random(n, 300000)) : n % 4 === 1 ? new Commission(120000, random(n, 9000)) : new Hourly(1200 + random(n, 2000)),
  shifts: generate(28, day => ({ day, minutes: 60 * random(n * 40 + day + 1, 12) })).filter(s => s.minutes >= 180),
});

const taxOn = pay => sumBy(BANDS, b => Math.floor(Math.max(0, Math.min(pay, b.to) - b.from) * b.percent / 100));

function slip({ name, team, contract, shifts }) {
  const gross = contract.gross(shifts), pension = Math.floor(gross / 20), tax = taxOn(gross - pension);
  return { name, team, gross, pension, tax, net: gross - pension - tax };
}

const money = cents => (cents / 100).toFixed(2).padStart(12);

export function run(size) {
  const slips = generate(size, employee).map(slip);
  const lines = slips.map(s => `${s.name.padEnd(14)}${money(s.gross)}${money(s.tax)}${money(s.net)}`);
  for (const [team, members] of Map.groupBy(slips, s => s.team)) lines.push(team + money(sumBy(members, s => s.gross)));
  return hash(lines.join('\n'));
}
