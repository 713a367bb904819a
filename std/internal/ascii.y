// Copies a text to an array with a byte for each code unit, for scanners whose syntax is ASCII. Reading a string's
// code is a call on some engines, and a test of the string's form on the others.
{
  // In place of a code beyond ASCII, and of the one that is marked.
  other = 255,
  marked = 128,

  // So many code units fit in the module's linear memory as UTF-8.
  page = 21000,

  // 2^30 - 1. Only one engine has longer strings.
  lastPosition = 1073741823,

  // The mask changes nothing, but shows the optimiser that a position is a small integer.
  position(at) = native.and(at, lastPosition),
  after(at) = position(at + 1),

  fill(codes, text, start, unit) = {
    end = native.min(start + page, native.stringLength(text)),
    host.stageAscii(text, start, end, unit),
    native.loadBytes(codes, start, end - start),
    if(end < native.stringLength(text), fill(codes, text, end, unit), codes),
  },

  // The array ends with one more byte, a 0, so that a scan needs no test of its position.
  of(text, unit = 0) = if(
    native.stringLength(text) < lastPosition, fill(native.newBytes(native.stringLength(text) + 1), text, 0, unit),
    error("this text is too long to be read at once"),
  ),
}
