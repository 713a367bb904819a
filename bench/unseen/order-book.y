// Matches `size` limit orders by price and time on an exchange, and settles each trader's cash.
{
  bits = import("bits"),
  heap = import("heap"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3185, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  mix(total, value) = (total * 31 + value) % 1000003,

  order(n) = Order{
    id = n,
    trader = random(n * 4, 200),
    buying = random(n * 4 + 1, 2) == 0,
    price = 990 + random(n * 4 + 2, 21),
    units = 1 + random(n * 4 + 3, 100),
  },

  emptyBook = Book{
    bids = heap.empty({(a, b) = a.price > b.price || a.price == b.price && a.id < b.id}),
    asks = heap.empty({(a, b) = a.price < b.price || a.price == b.price && a.id < b.id}),
    trades = [],
  },

  crosses(o, resting) = if(o.buying, o.price >= resting.price, o.price <= resting.price),

  submit(book, o) = {
    other = if(o.buying, book.asks, book.bids),
    if(
      o.units == 0, book,
      other.empty || !crosses(o, other.item),
        if(o.buying, update(book, {bids = book.bids.add(o)}), update(book, {asks = book.asks.add(o)})),
      {
        best = other.item,
        filled = math.min(o.units, best.units),
        left = if(filled == best.units, other.next, other.next.add(update(best, {units = best.units - filled}))),
        trade = Trade{
          buyer = if(o.buying, o, best).trader,
          seller = if(o.buying, best, o).trader,
          amount = filled * best.price,
        },
        submit(
          Book{
            bids = if(o.buying, book.bids, left),
            asks = if(o.buying, left, book.asks),
            trades = book.trades.append(trade),
          },
          update(o, {units = o.units - filled}),
        ),
      },
    ),
  },

  settle(cash, t) = cash.update(t.buyer, 0, {(sum) = sum - t.amount}).update(t.seller, 0, {(sum) = sum + t.amount}),

  run(size) = {
    {bids, asks, trades} = list.generate(size, order).fold(emptyBook, submit),
    trades.fold(dict(), settle).values().map(math.abs).fold(bids.size + asks.size, mix),
  },
}
