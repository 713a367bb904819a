// Reads the strings and numbers of JSON, and says where a document goes wrong.
{
  // The code unit at `at`, or -1 past the end.
  peek(text, at) = if(at < native.stringLength(text), native.codeAt(text, at), -1),

  skipSpace(text, at) = {
    code = peek(text, at),
    result = if(code <= 32 && (code == 32 || code == 10 || code == 13 || code == 9), skipSpace(text, at + 1), at),
  }.result,

  // Errors

  fail(text, at, wanted) =
    error("invalid JSON at " + place(text, at, 0, 1, 1) + ": expected " + wanted + ", but found " + found(text, at)),

  place(text, at, index, line, column) = if(
    index >= at, "line " + host.numberText(line) + ", column " + host.numberText(column),
    peek(text, index) == 10 || peek(text, index) == 13 && peek(text, index + 1) != 10,
      place(text, at, index + 1, line + 1, 1),
    place(text, at, index + 1, line, column + 1),
  ),

  found(text, at) = if(at >= native.stringLength(text), "the end of the text", host.describeCharacter(text, at)),

  // Numbers

  isDigit(code) = code >= 48 && code <= 57,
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

  numberValue(text, start, end) = if(
    end - start > 15, host.parseDecimal(native.substring(text, start, end)),
    shortNumber(text, start, end, start, 0, 0),
  ),

  // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
  // `scale` is 0 before the point.
  shortNumber(text, start, end, at, digits, scale) = if(at >= end, if(scale == 0, digits, digits / scale), {
    code = native.codeAt(text, at),
    result = if(
      code == 46, shortNumber(text, start, end, at + 1, digits, 1),
      code <= 57, shortNumber(text, start, end, at + 1, digits * 10 + (code - 48), scale * 10),
      host.parseDecimal(native.substring(text, start, end)),
    ),
  }.result),

  // Strings

  // The first quote, backslash or control character from `at` on, or the end.
  plainEnd(text, at) = if(isPlain(peek(text, at)), plainEnd(text, at + 1), at),
  isPlain(code) = code >= 32 && code != 34 && code != 92,

  // Reads the string whose content starts at `start`, and gives its `value` and the position `next` after it.
  string(text, start) = {
    end = plainEnd(text, start),
    result = if(
      peek(text, end) == 34, {value = native.substring(text, start, end), next = end + 1},
      escapedString(text, start, end),
    ),
  }.result,

  key(text, at) = if(peek(text, at) == 34, string(text, at + 1), fail(text, at, "a key in double quotes")),

  // The position after the string at `at` if it spells `wanted` with no escapes, else -1.
  matchKey(text, at, wanted) = if(peek(text, at) == 34, matchFrom(text, at + 1, wanted, 0), -1),

  matchFrom(text, at, wanted, index) = {
    code = peek(text, at),
    result = if(
      index >= native.stringLength(wanted), if(code == 34, at + 1, -1),
      isPlain(code) && code == native.codeAt(wanted, index), matchFrom(text, at + 1, wanted, index + 1),
      -1,
    ),
  }.result,

  // `at` is where a run of plain characters ends.
  escapedString(text, start, at) = if(
    peek(text, at) == 34, {value = host.jsonUnquote(native.substring(text, start - 1, at + 1)), next = at + 1},
    peek(text, at) == 92, escapedString(text, start, plainEnd(text, escapeEnd(text, at + 1, peek(text, at + 1)))),
    fail(text, at, "the string's closing quote"),
  ),

  escapeEnd(text, at, code) = if(
    code == 34 || code == 92 || code == 47 || code == 110 || code == 116 || code == 114 || code == 98 || code == 102,
      at + 1,
    code == 117, hexEnd(text, at + 1, at + 5),
    fail(text, at, 'one of " \ / b f n r t u after the backslash'),
  ),

  hexEnd(text, at, end) =
    if(at == end, at, isHex(peek(text, at)), hexEnd(text, at + 1, end), fail(text, at, "a hexadecimal digit")),

  isHex(code) = isDigit(code) || code >= 97 && code <= 102 || code >= 65 && code <= 70,

  // The position after `word`, whose first `index` letters have been seen to stand at `at`.
  wordEnd(text, at, word, index) = if(
    index >= native.stringLength(word), at + index,
    peek(text, at + index) == native.codeAt(word, index), wordEnd(text, at, word, index + 1),
    fail(text, at + index, "the rest of `" + word + "`"),
  ),
}
