// Builds a Huffman code for each of `size` generated messages, encodes the message as binary digits, and decodes it again.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 2296, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  syllables = "ba re mi to sun ka lo ver di an pel or st qui ne th".words(),
  makeWord(id) = list.generate(1 + random(id * 5, 4), {(i) = pick(syllables, id * 5 + i + 1)}).join(),

  mix(total, value) = (total * 31 + value) % 1000003,

  message(id) = list.generate(500, {(n) = makeWord(id * 500 + n)}).join(" "),

  merge(trees) = if(trees.length == 1, trees.item, {
    ordered = trees.sortBy({(tree) = tree.weight}),
    a = ordered.at(0),
    b = ordered.at(1),
    merge(ordered.slice(2).append(Branch{leaf = false, weight = a.weight + b.weight, left = a, right = b})),
  }),

  buildTree(text) =
    merge(text.chars().countBy({(c) = c}).entries().map({(e) = Leaf{leaf = true, weight = e.value, symbol = e.key}})),

  codes(tree, prefix = "", table = dict()) = if(
    tree.leaf, table.set(tree.symbol, prefix),
    codes(tree.right, prefix + "1", codes(tree.left, prefix + "0", table)),
  ),

  encode(text, table) = text.chars().map({(c) = table.get(c)}).join(),

  decode(digits, root) = {
    walk(node, i, out) = if(
      node.leaf, walk(root, i, out + node.symbol),
      i == digits.length, out,
      walk(if(digits.at(i) == "0", node.left, node.right), i + 1, out),
    ),
    walk(root, 0, ""),
  },

  roundTrip(text) = {
    tree = buildTree(text),
    digits = encode(text, codes(tree)),
    if(decode(digits, tree) == text, digits.length, error("the message changed")),
  },

  run(size) = list.generate(size, message).map(roundTrip).fold(0, mix),
}
