// Cuts strings into lists. The host finds each part, since some engines make a call for each character that Y reads.
{
  add(parts, text, start, end) = native.listAppend(parts, native.substring(text, start, end)),

  splitFrom(parts, text, length, separator, width, start) = {
    end = host.indexOfText(text, separator, start),
    if(
      end < 0, add(parts, text, start, length),
      splitFrom(add(parts, text, start, end), text, length, separator, width, end + width),
    ),
  },

  linesFrom(parts, text, length, start) = if(start >= length, parts, {
    feed = host.indexOfText(text, `\n`, start),
    if(
      feed < 0, add(parts, text, start, length),
      linesFrom(add(parts, text, start, lineEnd(text, start, feed)), text, length, feed + 1),
    ),
  }),

  lineEnd(text, start, feed) = if(feed > start && native.codeAt(text, feed - 1) == 13, feed - 1, feed),

  wordsFrom(parts, text, length, start) = if(start >= length, parts, {
    end = host.wordEnd(text, start),
    wordsFrom(if(end > start, add(parts, text, start, end), parts), text, length, end + 1),
  }),

  startsPair(text, index) = native.and(native.codeAt(text, index), 64512) == 55296
    && index + 1 < native.stringLength(text)
    && native.and(native.codeAt(text, index + 1), 64512) == 56320,

  pairAt(text, index) =
    65536 + native.and(native.codeAt(text, index), 1023) * 1024 + native.and(native.codeAt(text, index + 1), 1023),

  // Made from its code, a character that is only compared or measured is never made at all.
  charsFrom(parts, text, length, index) = if(index >= length, parts, {
    code = if(startsPair(text, index), pairAt(text, index), native.codeAt(text, index)),
    charsFrom(native.listAppend(parts, native.fromCodePoint(code)), text, length, index + if(code > 65535, 2, 1)),
  }),

  exports = {
    split(text, separator) = {
      width = native.stringLength(separator),
      if(
        width == 0, chars(text),
        splitFrom(native.listWithCapacity(8), text, native.stringLength(text), separator, width, 0),
      ),
    },
    isSurrogatePair(text, index) = startsPair(text, index),
    lines(text) = linesFrom([], text, native.stringLength(text), 0),
    words(text) = wordsFrom([], text, native.stringLength(text), 0),
    chars(text) = {length = native.stringLength(text), charsFrom(native.listWithCapacity(length), text, length, 0)},
  },
}.exports
