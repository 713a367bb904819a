// Reads the scalars of a large literal, which src/core/packed/ has written as one string.
//
// A whole number is digits in base 31, highest first. The last is one of `]` to `{` and the others of `=` to `[`, so none
// needs an escape. A string is its length and its text. Any other number is two whole ones: `6 * steps + 2 * scale + sign`,
// and digits that are divided by ten (scale 0), halved (1) or doubled (2) that many times, which gives the same bits.
{
  digits(cursor, index, total) = {
    code = native.codeAt(cursor.text, index),
    if(
      code < 93, digits(cursor, index + 1, total * 31 + (code - 61)),
      moved(cursor, index + 1, total * 31 + (code - 93)),
    ),
  },

  moved(cursor, index, value) = {native.writeCell(cursor.index, index), value},

  next(cursor) = digits(cursor, native.readCell(cursor.index), 0),

  times(x, factor, steps) = if(steps == 0, x, times(x * factor, factor, steps - 1)),

  exports = {
    open(text) = {text = text, index = native.newCell(0)},

    whole(cursor) = next(cursor),

    string(cursor) = {
      length = next(cursor),
      start = native.readCell(cursor.index),
      moved(cursor, start + length, native.substring(cursor.text, start, start + length)),
    },

    number(cursor) = {
      head = next(cursor),
      steps = native.floor(head / 6),
      signed = next(cursor) * if(head % 2 == 1, -1, 1),
      if(head % 6 < 2, signed / times(1, 10, steps), times(signed, if(head % 6 < 4, 0.5, 2), steps)),
    },
  },
}.exports
