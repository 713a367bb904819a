// Puts `size` generated search terms in a trie, and offers the five commonest completions for each of many prefixes.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3296, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  syllables = "ba re mi to sun ka lo ver di an pel or st qui ne th".words(),
  makeWord(id) = list.generate(1 + random(id * 5, 4), {(i) = pick(syllables, id * 5 + i + 1)}).join(),

  mix(total, value) = (total * 31 + value) % 1000003,

  hash(text) = text.chars().fold(0, {(total, c) = (total * 31 + c.codeAt(0)) % 1000003}),

  emptyNode = Node{count = 0, children = dict()},

  insert(node, word, i = 0) = if(
    i == word.length, update(node, {count = node.count + 1}),
    update(node, {children = node.children.update(word.at(i), emptyNode, {(child) = insert(child, word, i + 1)})}),
  ),

  descend(node, prefix, i = 0) =
    if(node == null || i == prefix.length, node, descend(node.children.getOr(prefix.at(i)), prefix, i + 1)),

  collect(node, text, found) = node.children.fold(
    if(node.count > 0, found.append(Completion{word = text, count = node.count}), found),
    {(all, letter, child) = collect(child, text + letter, all)},
  ),

  complete(trie, prefix) = {
    node = descend(trie, prefix),
    if(node == null, [], collect(node, prefix, []).sortBy({(c) = [-c.count, c.word]}).slice(0, 5).map({(c) = c.word})),
  },

  nodeCount(node) = 1 + node.children.values().sumBy(nodeCount),

  run(size) = {
    trie = list.generate(size, makeWord).fold(emptyNode, {(root, word) = insert(root, word)}),
    prefixes = list.generate(math.div(size, 100), {(n) = makeWord(size + n).slice(0, 3 + n % 3)}),
    prefixes.map({(prefix) = hash(complete(trie, prefix).join(","))}).fold(nodeCount(trie), mix),
  },
}
