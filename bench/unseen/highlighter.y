// Tokenises `size` lines of generated source code, and writes them as HTML with a class on each token.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3037, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  syllables = "ba re mi to sun ka lo ver di an pel or st qui ne th".words(),
  makeWord(id) = list.generate(1 + random(id * 5, 4), {(i) = pick(syllables, id * 5 + i + 1)}).join(),

  mix(total, value) = (total * 31 + value) % 1000003,

  hash(text) = text.chars().fold(0, {(total, c) = (total * 31 + c.codeAt(0)) % 1000003}),

  keywords = ["let", "if", "return", "while", "else"],

  sourceLine(n) = {
    a = makeWord(n * 2),
    b = makeWord(n * 2 + 1),
    if(
      n % 3 == 0, `let ${a} = ${b}(${random(n, 1000)}, "${a} & co");`,
      n % 3 == 1, `if (${a} < ${random(n, 90)}) return ${b}_2; // ${b} is small`,
      `while (${a} > 0) ${a} = ${a} - ${b} * 2;`,
    ),
  },

  isDigit(c) = c >= "0" && c <= "9",
  isLetter(c) = c >= "a" && c <= "z" || c == "_",
  skip(text, i, test) = if(i < text.length && test(text.at(i)), skip(text, i + 1, test), i),

  scan(text, i) = {
    c = text.at(i),
    if(
      c == " ", {kind = "space", end = skip(text, i, {(d) = d == " "})},
      isDigit(c), {kind = "number", end = skip(text, i, isDigit)},
      isLetter(c), {kind = "name", end = skip(text, i, {(d) = isLetter(d) || isDigit(d)})},
      c == '"', {kind = "string", end = text.indexOf('"', i + 1) + 1},
      text.startsWith("//", i), {kind = "comment", end = text.length},
      {kind = "sign", end = i + 1},
    ),
  },

  tokenise(line, i = 0, tokens = []) = if(i == line.length, tokens, {
    {kind, end} = scan(line, i),
    part = line.slice(i, end),
    tokenise(
      line,
      end,
      tokens.append(Token{style = if(kind == "name" && keywords.contains(part), "keyword", kind), text = part}),
    ),
  }),

  escape(text) = text.replace("&", "&amp;").replace("<", "&lt;"),
  markUp(token) = if(
    token.style == "space" || token.style == "sign", escape(token.text),
    `<i class="${token.style}">${escape(token.text)}</i>`,
  ),

  run(size) = list.generate(size, sourceLine).map({(line) = hash(tokenise(line).map(markUp).join())}).fold(0, mix),
}
