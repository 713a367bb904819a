// Finds the nearest of twelve reference genes, by edit distance, for each of `size` mutated samples.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3370, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  hash(text) = text.chars().fold(0, {(total, c) = (total * 31 + c.codeAt(0)) % 1000003}),

  bases = ["A", "C", "G", "T"],

  gene(id) =
    Gene{name = `gene${id}`, code = list.generate(50 + random(id, 20), {(i) = pick(bases, id * 100 + i)}).join()},

  mutate(code, id) = code.chars()
    .mapIndexed({
      (base, i) = {
        key = 5000 + (id * 100 + i) * 2,
        roll = random(key, 25),
        if(roll == 0, "", roll == 1, base + pick(bases, key + 1), roll == 2, pick(bases, key + 1), base),
      },
    })
    .join(),

  nextRow(above, letter, other) = list.range(0, other.length).fold([above.item + 1], {
    (row, j) = {
      replaced = above.at(j) + if(letter == other.at(j), 0, 1),
      row.append(math.min(replaced, math.min(above.at(j + 1), row.last()) + 1)),
    },
  }),

  distance(a, b) = a.chars().fold(list.range(0, b.length + 1), {(row, letter) = nextRow(row, letter, b)}).last(),

  identify(genes, sample) =
    genes.map({(g) = Match{name = g.name, edits = distance(sample, g.code)}}).minBy({(m) = m.edits}),

  run(size) = {
    genes = list.generate(12, gene),
    matches = list.generate(size, {(n) = identify(genes, mutate(pick(genes, n).code, n))}),
    hash(matches.map({(m) = `${m.name}:${m.edits}`}).join(" ")),
  },
}
