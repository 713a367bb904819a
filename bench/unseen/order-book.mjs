// Matches `size` limit orders by price and time on an exchange, and settles each trader's cash.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 3185, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

const mix = (total, value) => (total * 31 + value) % 1000003;

class Heap {
  items = [];
  constructor(less) { this.less = less; }
  get size() { return this.items.length; }
  get top() { return this.items[0]; }

  push(item) {
    const { items } = this;
    let i = items.length;
    for (; i > 0 && this.less(item, items[(i - 1) >> 1]); i = (i - 1) >> 1) items[i] = items[(i - 1) >> 1];
    items[i] = item;
  }

  pop() {
    const { items } = this, item = items.pop();
    if (items.length === 0) return;
    let i = 0;
    for (let child = 1; child < items.length; i = child, child = 2 * i + 1) {
      if (child + 1 < items.length && this.less(items[child + 1], items[child])) child++;
      if (!this.less(items[child], item)) break;
      items[i] = items[child];
    }
    items[i] = item;
  }
}

const order = n => ({
  id: n,
  trader: random(n * 4, 200),
  buying: random(n * 4 + 1, 2) === 0,
  price: 990 + random(n * 4 + 2, 21),
  units: 1 + random(n * 4 + 3, 100),
});

const crosses = (o, resting) => o.buying ? o.price >= resting.price : o.price <= resting.price;

export function run(size) {
  const bids = new Heap((a, b) => a.price > b.price || a.price === b.price && a.id < b.id);
  const asks = new Heap((a, b) => a.price < b.price || a.price === b.price && a.id < b.id);
  const trades = [], cash = new Map();
  for (const o of generate(size, order)) {
    const other = o.buying ? asks : bids;
    while (o.units > 0 && other.size > 0 && crosses(o, other.top)) {
      const best = other.top, filled = Math.min(o.units, best.units);
      trades.push({ buyer: (o.buying ? o : best).trader, seller: (o.buying ? best : o).trader, amount: filled * best.price });
      o.units -= filled;
      best.units -= filled;
      if (best.units === 0) other.pop();
    }
    if (o.units > 0) (o.buying ? bids : asks).push(o);
  }
  for (const { buyer, seller, amount } of trades) {
    cash.set(buyer, (cash.get(buyer) ?? 0) - amount);
    cash.set(seller, (cash.get(seller) ?? 0) + amount);
  }
  return [...cash.values()].map(Math.abs).reduce(mix, bids.size + asks.size);
}
