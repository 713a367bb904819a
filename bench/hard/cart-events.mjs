// Writes `size` shopping events as JSON lines, reads them back, and replays them through a reducer to rebuild carts and revenue.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 2185, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

const mix = (total, value) => (total * 31 + value) % 1000003;

function event(n) {
  const user = `user${random(n * 4, 400)}`, sku = `item${random(n * 4 + 1, 20)}`, roll = random(n * 4 + 2, 20);
  if (roll < 12) return { type: 'added', user, sku, price: 100 + random(n * 4 + 3, 2000) };
  if (roll < 16) return { type: 'removed', user, sku };
  if (roll < 18) return { type: 'coupon', user, percent: 5 + random(n * 4 + 3, 20) };
  return { type: 'paid', user };
}

class Cart {
  lines = new Map();
  percent = 0;

  due() {
    let sum = 0;
    for (const line of this.lines.values()) sum += line.count * line.price;
    return Math.floor(sum * (100 - this.percent) / 100);
  }

  apply(e) {
    switch (e.type) {
      case 'added':
        if (!this.lines.has(e.sku)) this.lines.set(e.sku, { count: 0, price: e.price });
        this.lines.get(e.sku).count++;
        break;
      case 'removed': this.lines.delete(e.sku); break;
      case 'coupon': this.percent = Math.max(this.percent, e.percent); break;
      default: throw new Error(`unknown event ${e.type}`);
    }
  }
}

export function run(size) {
  const journal = generate(size, n => JSON.stringify(event(n))), carts = new Map();
  let revenue = 0;
  for (const e of journal.map(line => JSON.parse(line))) {
    const cart = carts.get(e.user) ?? new Cart();
    if (e.type === 'paid') {
      revenue += cart.due();
      carts.delete(e.user);
    } else {
      cart.apply(e);
      carts.set(e.user, cart);
    }
  }
  return [...carts.values()].map(cart => cart.due()).reduce(mix, revenue);
}
