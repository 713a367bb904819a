// Writes `size` shopping events as JSON lines, reads them back, and replays them through a reducer to rebuild carts and revenue.
{
  bits = import("bits"),
  json = import("json"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 2185, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  mix(total, value) = (total * 31 + value) % 1000003,

  event(n) = {
    who = `user${random(n * 4, 400)}`,
    code = `item${random(n * 4 + 1, 20)}`,
    roll = random(n * 4 + 2, 20),
    if(
      roll < 12, {type = "added", user = who, sku = code, price = 100 + random(n * 4 + 3, 2000)},
      roll < 16, {type = "removed", user = who, sku = code},
      roll < 18, {type = "coupon", user = who, percent = 5 + random(n * 4 + 3, 20)},
      {type = "paid", user = who},
    ),
  },

  emptyCart = Cart{lines = dict(), percent = 0},
  due(cart) = math.div(cart.lines.values().sumBy({(l) = l.count * l.price}) * (100 - cart.percent), 100),

  reduceCart(cart, e) = if(
    e.type == "added",
      update(cart, {
        lines = cart.lines.update(e.sku, Line{count = 0, price = e.price}, {(l) = update(l, {count = l.count + 1})}),
      }),
    e.type == "removed", update(cart, {lines = cart.lines.remove(e.sku)}),
    e.type == "coupon", update(cart, {percent = math.max(cart.percent, e.percent)}),
    error(`unknown event ${e.type}`),
  ),

  reduce(shop, e) = {
    cart = shop.carts.getOr(e.user, emptyCart),
    if(
      e.type == "paid", Shop{carts = shop.carts.remove(e.user), revenue = shop.revenue + due(cart)},
      update(shop, {carts = shop.carts.set(e.user, reduceCart(cart, e))}),
    ),
  },

  run(size) = {
    journal = list.generate(size, {(n) = json.stringify(event(n))}),
    {carts, revenue} = journal.map({(line) = json.parse(line)}).fold(Shop{carts = dict(), revenue = 0}, reduce),
    carts.values().map(due).fold(revenue, mix),
  },
}
