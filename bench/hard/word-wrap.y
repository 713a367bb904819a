// Wraps and justifies `size` generated paragraphs, and lays them out on numbered pages.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 1074, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  syllables = "ba re mi to sun ka lo ver di an pel or st qui ne th".words(),
  makeWord(id) = list.generate(1 + random(id * 5, 4), {(i) = pick(syllables, id * 5 + i + 1)}).join(),

  mix(total, value) = (total * 31 + value) % 1000003,

  hash(text) = text.chars().fold(0, {(total, c) = (total * 31 + c.codeAt(0)) % 1000003}),

  width = 60,
  paragraph(id) = list.generate(30 + random(id, 90), {(n) = makeWord(id * 128 + n)}).join(" "),

  wrap(words) = {
    end = words.fold({lines = [], current = [], used = 0}, {
      (state, word) = if(
        state.used + state.current.length + word.length > width,
          {lines = state.lines.append(state.current), current = [word], used = word.length},
        update(state, {current = state.current.append(word), used = state.used + word.length}),
      ),
    }),
    end.lines.append(end.current),
  },

  justify(words) = {
    gaps = words.length - 1,
    spaces = width - words.sumBy({(word) = word.length}),
    gap(i) = " ".repeat(math.div(spaces, gaps) + if(i < spaces % gaps, 1, 0)),
    words.mapIndexed({(word, i) = if(i == gaps, word, word + gap(i))}).join(),
  },

  layOut(text) = {
    lines = wrap(text.words()),
    lines.mapIndexed({(words, i) = if(i == lines.length - 1, words.join(" "), justify(words))}).append(""),
  },

  page(lines, index) = lines.append(`- ${index + 1} -`.padStart(width / 2)).join(`\n`),

  run(size) = list.generate(size, paragraph).flatMap(layOut).chunks(48).mapIndexed(page).map(hash).fold(0, mix),
}
