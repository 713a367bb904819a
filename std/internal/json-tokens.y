// Reads the strings, numbers and punctuation of JSON, and says where a document goes wrong.
{
  ascii = import("./ascii.y"),

  sourceOf(text) = {text = text, codes = ascii.of(text)},

  // The code at `at`. It is 0 at the end, which no token passes.
  peek(source, at) = native.byteAt(source.codes, at),

  after(at) = ascii.after(at),

  // Most documents have no space between their tokens, so the first test stands apart from the loop.
  skipSpace(source, from) = {at = ascii.position(from), if(peek(source, at) > 32, at, spaceEnd(source, at))},

  spaceEnd(source, at) = {
    code = peek(source, at),
    if(code == 32 || code == 10 || code == 13 || code == 9, spaceEnd(source, after(at)), at),
  },

  // Errors

  fail(source, at, wanted) = error(
    `invalid JSON at ${import("./text-place.y").of(source.text, at)}: expected ${wanted}, but found ${found(source, at)}`,
  ),

  found(source, at) = if(isEnd(source, at), "the end of the text", host.describeCharacter(source.text, at)),

  isEnd(source, at) = at >= native.stringLength(source.text),

  // Punctuation

  // Where the value starts, after the key that ends at `end`.
  valueStart(source, end) = {
    at = skipSpace(source, end),
    if(peek(source, at) == 58, skipSpace(source, at + 1), fail(source, at, "`:`")),
  },

  // Where the next item or key starts, or else the closing bracket, after the value that ends at `end`.
  nextMember(source, end, closer) = {
    at = skipSpace(source, end),
    code = peek(source, at),
    if(
      code == closer, at,
      code != 44, fail(source, at, if(closer == 93, "`,` or `]`", "`,` or `}`")),
      {
        next = skipSpace(source, at + 1),
        if(
          peek(source, next) != closer, next,
          fail(source, next, if(closer == 93, "a value", "a key in double quotes")),
        ),
      },
    ),
  },

  // Only space may follow the document's value.
  end(source, from) = {
    at = skipSpace(source, from),
    if(isEnd(source, at), null, fail(source, at, "the end of the text")),
  },

  // The position after the string, number or word at `at`, whose first character is `code`.
  scalarEnd(source, at, code) = if(
    code == 34, stringEnd(source, plainEnd(source, at + 1)),
    startsNumber(code), numberEnd(source, if(code == 45, at + 1, at)),
    wordEnd(source, at, code),
  ),

  // Each number holds the codes of a word's other letters, the first in its lowest byte.
  wordEnd(source, at, code) = if(
    code == 116, lettersEnd(source, at + 1, 6649202, "true"),
    code == 102, lettersEnd(source, at + 1, 1702063201, "false"),
    code == 110, lettersEnd(source, at + 1, 7105653, "null"),
    fail(source, at, "a value"),
  ),

  lettersEnd(source, at, letters, word) = if(
    letters == 0, at,
    peek(source, at) == native.and(letters, 255), lettersEnd(source, after(at), native.shiftRight(letters, 8), word),
    fail(source, at, "the rest of `" + word + "`"),
  ),

  // Numbers

  isDigit(code) = code >= 48 && code <= 57,
  startsNumber(code) = code == 45 || isDigit(code),

  skipDigits(source, at) = if(isDigit(peek(source, at)), skipDigits(source, after(at)), at),
  digitsEnd(source, at) = if(isDigit(peek(source, at)), skipDigits(source, at + 1), fail(source, at, "a digit")),

  wholeEnd(source, at) = if(peek(source, at) == 48, at + 1, digitsEnd(source, at)),
  fractionEnd(source, at) = if(peek(source, at) == 46, digitsEnd(source, at + 1), at),

  exponentEnd(source, at) = if(
    peek(source, at) != 101 && peek(source, at) != 69, at,
    peek(source, at + 1) == 43 || peek(source, at + 1) == 45, digitsEnd(source, at + 2),
    digitsEnd(source, at + 1),
  ),

  // Where the number that starts at `at`, after any sign, ends.
  numberEnd(source, at) = exponentEnd(source, fractionEnd(source, wholeEnd(source, at))),

  // Reads the number at `at`, and gives its `value` and the position `next` after it.
  number(source, at) = {
    isNegative = peek(source, at) == 45,
    start = if(isNegative, at + 1, at),
    size = shortNumber(source, start, start, -1, 0, 1),
    {value = if(isNegative, -size.value, size.value), next = size.next},
  },

  // Up to 15 digits and their power of ten are exact, so one division rounds correctly. `point` is the position of the
  // decimal point, or -1. Any other number is left to `anyNumber`, and so is any mistake.
  shortNumber(source, start, at, point, digits, scale) = {
    code = peek(source, at),
    if(
      isDigit(code),
        shortNumber(source, start, after(at), point, digits * 10 + (code - 48), if(point < 0, 1, scale * 10)),
      code == 46 && point < 0, shortNumber(source, start, after(at), at, digits, 1),
      at - start > 15
        || code == 101
        || code == 69
        || point == at - 1
        || !isWholePart(source, start, if(point < 0, at, point)),
        anyNumber(source, start),
      {value = digits / scale, next = at},
    ),
  },

  isWholePart(source, start, end) = end == start + 1 || end > start && peek(source, start) != 48,

  anyNumber(source, start) = {
    next = numberEnd(source, start),
    {value = host.readNumber(source.text, start, next), next = next},
  },

  // Strings

  // The first quote, backslash or control character from `at` on, or the end.
  plainEnd(source, at) = if(isPlain(peek(source, at)), plainEnd(source, after(at)), at),
  isPlain(code) = code >= 32 && code != 34 && code != 92,

  // The position after the closing quote. `at` is where a run of plain characters ends.
  stringEnd(source, at) = if(
    peek(source, at) == 34, at + 1,
    peek(source, at) == 92, stringEnd(source, plainEnd(source, escapeEnd(source, after(at), peek(source, at + 1)))),
    fail(source, at, "the string's closing quote"),
  ),

  // Reads the string whose content starts at `start`, and gives its `value` and the position `next` after it.
  string(source, start) = {
    end = plainEnd(source, start),
    if(peek(source, end) == 34, {value = native.substring(source.text, start, end), next = end + 1}, {
      next = stringEnd(source, end),
      {value = host.jsonUnquote(native.substring(source.text, start - 1, next)), next = next},
    }),
  },

  escapeEnd(source, at, code) = if(
    code == 34 || code == 92 || code == 47 || code == 110 || code == 116 || code == 114 || code == 98 || code == 102,
      at + 1,
    code == 117, hexEnd(source, at + 1, at + 5),
    fail(source, at, 'one of " \ / b f n r t u after the backslash'),
  ),

  hexEnd(source, at, end) =
    if(at == end, at, isHex(peek(source, at)), hexEnd(source, after(at), end), fail(source, at, "a hexadecimal digit")),

  isHex(code) = isDigit(code) || code >= 97 && code <= 102 || code >= 65 && code <= 70,

  // Keys

  keyStart(source, at) = if(peek(source, at) == 34, at + 1, fail(source, at, "a key in double quotes")),
  key(source, at) = string(source, keyStart(source, at)),
  keyEnd(source, at) = stringEnd(source, plainEnd(source, keyStart(source, at))),

  // A key as `matchKey` takes it. Neither of these two bytes is ever in a source.
  irregular = 254,
  terminator = 253,

  spelling(key) = spell(native.newBytes(native.stringLength(key) + 1), key, 0),

  spell(codes, key, index) = if(index >= native.stringLength(key), {native.setByte(codes, index, terminator), codes}, {
    code = native.codeAt(key, index),
    native.setByte(codes, index, if(isPlain(code) && code < 128, code, irregular)),
    spell(codes, key, index + 1),
  }),

  // The position after the string at `at` if it is `key`, else -1. Only an irregular one is copied.
  matchKey(source, at, key, spelled) = if(peek(source, at) != 34, -1, {
    count = commonLength(source.codes, at + 1, spelled, 0),
    code = peek(source, at + 1 + count),
    if(
      native.byteAt(spelled, count) == terminator, if(code == 34, at + count + 2, -1),
      code == 92 || native.byteAt(spelled, count) == irregular, matchCopy(string(source, at + 1), key),
      -1,
    ),
  }),

  commonLength(codes, start, spelled, count) = if(
    native.byteAt(codes, start + count) == native.byteAt(spelled, count),
      commonLength(codes, start, spelled, after(count)),
    count,
  ),

  matchCopy(token, key) = if(token.value == key, token.next, -1),
}
