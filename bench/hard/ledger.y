// Posts `size` double-entry transactions to a ledger, refuses those that do not balance or overdraw, and prints a trial balance.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),
  string = import("string"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 1148, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  hash(text) = text.chars().fold(0, {(total, c) = (total * 31 + c.codeAt(0)) % 1000003}),

  accounts = ["assets", "income", "expenses", "debts"].flatMap({(group) = list.generate(60, {(n) = `${group}:${n}`})}),

  transaction(id) = {
    net = 100 + random(id * 6, 50000),
    tax = math.div(net, 5),
    Transaction{
      number = id,
      postings = [
        Posting{account = pick(accounts, id * 6 + 1), cents = net},
        Posting{account = "debts:tax", cents = tax},
        Posting{account = pick(accounts, id * 6 + 2), cents = if(random(id * 6 + 3, 50) == 0, -net, -net - tax)},
      ],
    },
  },

  problem(balances, entry) = if(
    entry.postings.sumBy({(p) = p.cents}) != 0, "unbalanced",
    entry.postings.any({(p) = p.account.startsWith("assets") && balances.getOr(p.account, 0) + p.cents < -50000}),
      "overdrawn",
    null,
  ),

  post(book, entry) = {
    reason = problem(book.balances, entry),
    if(
      reason != null, update(book, {refused = book.refused.append(`#${entry.number} ${reason}`)}),
      update(book, {
        balances = entry.postings.fold(book.balances, {
          (sums, p) = sums.update(p.account, 0, {(sum) = sum + p.cents}),
        }),
      }),
    ),
  },

  run(size) = {
    {balances, refused} = list.generate(size, transaction).fold(Book{balances = dict(), refused = []}, post),
    rows =
      balances.keys().sort().map({(name) = name.padEnd(16) + string.fixed(balances.get(name) / 100, 2).padStart(14)}),
    hash(rows.concat(refused).join(`\n`)),
  },
}
