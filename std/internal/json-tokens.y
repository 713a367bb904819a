// Reads the strings, numbers and punctuation of JSON, and says where a document goes wrong.
{
  // The code unit at `at`, or -1 past the end.
  peek(text, at) = if(at < native.stringLength(text), native.codeAt(text, at), -1),

  // Most documents have no space between their tokens, so the first test stands apart from the loop.
  skipSpace(text, at) = if(peek(text, at) > 32, at, spaceEnd(text, at)),

  spaceEnd(text, at) = {
    code = peek(text, at),
    if(code == 32 || code == 10 || code == 13 || code == 9, spaceEnd(text, at + 1), at),
  },

  // Errors

  fail(text, at, wanted) =
    error(`invalid JSON at ${import("./text-place.y").of(text, at)}: expected ${wanted}, but found ${found(text, at)}`),

  found(text, at) = if(at >= native.stringLength(text), "the end of the text", host.describeCharacter(text, at)),

  // Punctuation

  // Where the value starts, after the key that ends at `end`.
  valueStart(text, end) = {
    at = skipSpace(text, end),
    if(peek(text, at) == 58, skipSpace(text, at + 1), fail(text, at, "`:`")),
  },

  // Where the next item or key starts, or else the closing bracket, after the value that ends at `end`.
  nextMember(text, end, closer) = {
    at = skipSpace(text, end),
    code = peek(text, at),
    if(
      code == closer, at,
      code != 44, fail(text, at, if(closer == 93, "`,` or `]`", "`,` or `}`")),
      {
        next = skipSpace(text, at + 1),
        if(peek(text, next) != closer, next, fail(text, next, if(closer == 93, "a value", "a key in double quotes"))),
      },
    ),
  },

  // Only space may follow the document's value.
  end(text, from) = {at = skipSpace(text, from), if(peek(text, at) < 0, null, fail(text, at, "the end of the text"))},

  // The position after the string, number or word at `at`, whose first character is `code`.
  scalarEnd(text, at, code) = if(
    code == 34, stringEnd(text, plainEnd(text, at + 1)),
    startsNumber(code), numberEnd(text, if(code == 45, at + 1, at)),
    wordEnd(text, at, if(code == 116, "true", code == 102, "false", code == 110, "null", fail(text, at, "a value")), 1),
  ),

  // The position after `word`, whose first `index` letters have been seen to stand at `at`.
  wordEnd(text, at, word, index) = if(
    index >= native.stringLength(word), at + index,
    peek(text, at + index) == native.codeAt(word, index), wordEnd(text, at, word, index + 1),
    fail(text, at + index, "the rest of `" + word + "`"),
  ),

  // Numbers

  isDigit(code) = code >= 48 && code <= 57,
  startsNumber(code) = code == 45 || isDigit(code),

  skipDigits(text, at) = if(isDigit(peek(text, at)), skipDigits(text, at + 1), at),
  digitsEnd(text, at) = if(isDigit(peek(text, at)), skipDigits(text, at + 1), fail(text, at, "a digit")),

  wholeEnd(text, at) = if(peek(text, at) == 48, at + 1, digitsEnd(text, at)),
  fractionEnd(text, at) = if(peek(text, at) == 46, digitsEnd(text, at + 1), at),

  exponentEnd(text, at) = if(
    peek(text, at) != 101 && peek(text, at) != 69, at,
    peek(text, at + 1) == 43 || peek(text, at + 1) == 45, digitsEnd(text, at + 2),
    digitsEnd(text, at + 1),
  ),

  // Where the number that starts at `at`, after any sign, ends.
  numberEnd(text, at) = exponentEnd(text, fractionEnd(text, wholeEnd(text, at))),

  // Reads the number at `at`, and gives its `value` and the position `next` after it.
  number(text, at) = {
    isNegative = peek(text, at) == 45,
    start = if(isNegative, at + 1, at),
    size = shortNumber(text, start, start, -1, 0, 1),
    {value = if(isNegative, -size.value, size.value), next = size.next},
  },

  // Up to 15 digits and their power of ten are exact, so one division rounds correctly. `point` is the position of the
  // decimal point, or -1. Any other number is left to `anyNumber`, and so is any mistake.
  shortNumber(text, start, at, point, digits, scale) = {
    code = peek(text, at),
    if(
      isDigit(code), shortNumber(text, start, at + 1, point, digits * 10 + (code - 48), if(point < 0, 1, scale * 10)),
      code == 46 && point < 0, shortNumber(text, start, at + 1, at, digits, 1),
      at - start > 15
        || code == 101
        || code == 69
        || point == at - 1
        || !isWholePart(text, start, if(point < 0, at, point)),
        anyNumber(text, start),
      {value = digits / scale, next = at},
    ),
  },

  isWholePart(text, start, end) = end == start + 1 || end > start && native.codeAt(text, start) != 48,

  anyNumber(text, start) = {next = numberEnd(text, start), {value = host.readNumber(text, start, next), next = next}},

  // Strings

  // The first quote, backslash or control character from `at` on, or the end.
  plainEnd(text, at) = if(isPlain(peek(text, at)), plainEnd(text, at + 1), at),
  isPlain(code) = code >= 32 && code != 34 && code != 92,

  // The position after the closing quote. `at` is where a run of plain characters ends.
  stringEnd(text, at) = if(
    peek(text, at) == 34, at + 1,
    peek(text, at) == 92, stringEnd(text, plainEnd(text, escapeEnd(text, at + 1, peek(text, at + 1)))),
    fail(text, at, "the string's closing quote"),
  ),

  // Reads the string whose content starts at `start`, and gives its `value` and the position `next` after it.
  string(text, start) = {
    end = plainEnd(text, start),
    if(peek(text, end) == 34, {value = native.substring(text, start, end), next = end + 1}, {
      next = stringEnd(text, end),
      {value = host.jsonUnquote(native.substring(text, start - 1, next)), next = next},
    }),
  },

  escapeEnd(text, at, code) = if(
    code == 34 || code == 92 || code == 47 || code == 110 || code == 116 || code == 114 || code == 98 || code == 102,
      at + 1,
    code == 117, hexEnd(text, at + 1, at + 5),
    fail(text, at, 'one of " \ / b f n r t u after the backslash'),
  ),

  hexEnd(text, at, end) =
    if(at == end, at, isHex(peek(text, at)), hexEnd(text, at + 1, end), fail(text, at, "a hexadecimal digit")),

  isHex(code) = isDigit(code) || code >= 97 && code <= 102 || code >= 65 && code <= 70,

  // Keys

  keyStart(text, at) = if(peek(text, at) == 34, at + 1, fail(text, at, "a key in double quotes")),
  key(text, at) = string(text, keyStart(text, at)),
  keyEnd(text, at) = stringEnd(text, plainEnd(text, keyStart(text, at))),

  // The position after the string at `at` if it spells `wanted`, else -1. Only one with an escape is copied.
  matchKey(text, at, wanted) = if(peek(text, at) == 34, matchFrom(text, at + 1, wanted, 0), -1),

  matchFrom(text, start, wanted, index) = {
    code = peek(text, start + index),
    if(
      index >= native.stringLength(wanted), if(code == 34, start + index + 1, -1),
      code == native.codeAt(wanted, index) && isPlain(code), matchFrom(text, start, wanted, index + 1),
      code == 92, matchEscaped(string(text, start), wanted),
      -1,
    ),
  },

  matchEscaped(token, wanted) = if(token.value == wanted, token.next, -1),
}
