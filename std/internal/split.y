// Cuts strings into lists.
{
  add(parts, text, start, end) = native.listAppend(parts, native.substring(text, start, end)),

  // For a separator of one code unit, a scan is quicker than a call to the host for each part.
  splitAtUnit(parts, text, unit, start, index) = if(
    index >= native.stringLength(text), add(parts, text, start, index),
    native.codeAt(text, index) == unit, splitAtUnit(add(parts, text, start, index), text, unit, index + 1, index + 1),
    splitAtUnit(parts, text, unit, start, index + 1),
  ),

  // Counting first is quicker than growing the list.
  countParts(count, text, unit, index) = if(
    index >= native.stringLength(text), count,
    countParts(if(native.codeAt(text, index) == unit, count + 1, count), text, unit, index + 1),
  ),

  splitByUnit(text, unit) = splitAtUnit(native.listWithCapacity(countParts(1, text, unit, 0)), text, unit, 0, 0),

  splitAtText(parts, text, separator, start) = {
    end = host.indexOfText(text, separator, start),
    result = if(
      end < 0, add(parts, text, start, native.stringLength(text)),
      splitAtText(add(parts, text, start, end), text, separator, end + native.stringLength(separator)),
    ),
  }.result,

  linesFrom(parts, text, start, index) = if(
    index >= native.stringLength(text), if(start < index, add(parts, text, start, index), parts),
    native.codeAt(text, index) != 10, linesFrom(parts, text, start, index + 1),
    linesFrom(add(parts, text, start, lineEnd(text, start, index)), text, index + 1, index + 1),
  ),

  lineEnd(text, start, feed) = if(feed > start && native.codeAt(text, feed - 1) == 13, feed - 1, feed),

  // The same characters as `trim` removes.
  isSpace(code) = if(
    code < 128, code == 32 || code >= 9 && code <= 13,
    code == 160
      || code == 5760
      || code >= 8192 && code <= 8202
      || code == 8232
      || code == 8233
      || code == 8239
      || code == 8287
      || code == 12288
      || code == 65279,
  ),

  wordsFrom(parts, text, start, index) = if(
    index >= native.stringLength(text), if(start < index, add(parts, text, start, index), parts),
    !isSpace(native.codeAt(text, index)), wordsFrom(parts, text, start, index + 1),
    wordsFrom(if(start < index, add(parts, text, start, index), parts), text, index + 1, index + 1),
  ),

  startsPair(text, index) = native.and(native.codeAt(text, index), 64512) == 55296
    && index + 1 < native.stringLength(text)
    && native.and(native.codeAt(text, index + 1), 64512) == 56320,

  charsFrom(parts, text, index) = if(index >= native.stringLength(text), parts, {
    end = if(startsPair(text, index), index + 2, index + 1),
    result = charsFrom(add(parts, text, index, end), text, end),
  }.result),

  exports = {
    split(text, separator) = if(
      native.stringLength(separator) == 0, chars(text),
      native.stringLength(separator) == 1, splitByUnit(text, native.codeAt(separator, 0)),
      splitAtText([], text, separator, 0),
    ),
    isSurrogatePair(text, index) = startsPair(text, index),
    lines(text) = linesFrom([], text, 0, 0),
    words(text) = wordsFrom([], text, 0, 0),
    chars(text) = charsFrom(native.listWithCapacity(native.stringLength(text)), text, 0),
  },
}.exports
