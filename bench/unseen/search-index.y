// Builds an inverted index of `size` generated articles, with stop words and stemming, and ranks them for 200 queries.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3074, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  syllables = "ba re mi to sun ka lo ver di an pel or st qui ne th".words(),
  makeWord(id) = list.generate(1 + random(id * 5, 4), {(i) = pick(syllables, id * 5 + i + 1)}).join(),

  mix(total, value) = (total * 31 + value) % 1000003,

  stopWords = ["the", "and", "of", "to"],
  endings = ["", "", "", "s", "ing", "ed", ",", "."],

  token(key) = if(
    random(key, 5) == 0, pick(["The", "and", "of"], key + 1),
    makeWord(random(key + 1, 2000)) + pick(endings, key + 2),
  ),
  article(id) = list.generate(60, {(n) = token((id * 60 + n) * 3)}).join(" "),

  stem(word) = {
    ending = ["ing", "ed", "s"].find({(e) = word.length > e.length + 2 && word.endsWith(e)}),
    if(ending == null, word, word.slice(0, -ending.length)),
  },

  terms(text) =
    text.lower().replace(",", "").replace(".", "").words().filter({(word) = !stopWords.contains(word)}).map(stem),

  addArticle(index, text, id) = terms(text).countBy({(term) = term}).fold(index, {
    (all, term, times) = all.update(term, [], {(postings) = postings.append(Posting{doc = id, count = times})}),
  }),

  search(index, total, query) = {
    scores = terms(query).fold(dict(), {
      (sums, term) = {
        postings = index.getOr(term, []),
        rarity = sqrt(total / (1 + postings.length)),
        postings.fold(sums, {(next, p) = next.update(p.doc, 0, {(score) = score + p.count * rarity})}),
      },
    }),
    scores.entries().sortBy({(e) = e.value}, descending = true).slice(0, 5).map({(e) = e.key}),
  },

  run(size) = {
    index = list.generate(size, article).foldIndexed(dict(), addArticle),
    queries = list.generate(200, {(q) = list.generate(3, {(n) = token(q * 9 + n * 3)}).join(" ")}),
    queries.flatMap({(query) = search(index, size, query)}).fold(index.size, mix),
  },
}
