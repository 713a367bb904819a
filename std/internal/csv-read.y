// Reads the rows of CSV, and finds its separator. `unit` is the separator's code.
{
  place = import("./text-place.y"),

  peek(text, at) = if(at < native.stringLength(text), native.codeAt(text, at), -1),
  endsRow(code) = code == 10 || code == 13 || code < 0,
  endsCell(code, unit) = code == unit || endsRow(code),

  // Passes line ends, and so empty lines.
  rowStart(text, at) = if(peek(text, at) == 10 || peek(text, at) == 13, rowStart(text, at + 1), at),

  // Cells

  plainEnd(text, at, unit) = if(endsCell(peek(text, at), unit), at, plainEnd(text, at + 1, unit)),
  spaceEnd(text, at, unit) = if(peek(text, at) == 32 && unit != 32, spaceEnd(text, at + 1, unit), at),

  // The position of the quote that closes a cell, or -1. Two quotes stand for one.
  closingQuote(text, from) = {
    at = host.indexOfText(text, '"', from),
    if(at >= 0 && peek(text, at + 1) == 34, closingQuote(text, at + 2), at),
  },

  // The positions of a quoted cell's quotes and end, or `null` if the cell is not well quoted. Spaces may stand around
  // the quotes, as in `a, "b"`.
  quotes(text, at, unit) = {
    open = spaceEnd(text, at, unit),
    close = if(peek(text, open) == 34, closingQuote(text, open + 1), -1),
    end = if(close < 0, -1, spaceEnd(text, close + 1, unit)),
    if(close >= 0 && endsCell(peek(text, end), unit), {open = open, close = close, end = end}, null),
  },

  mayBeQuoted(code) = code == 34 || code == 32,

  badQuote(text, at) = {
    close = closingQuote(text, at + 1),
    error(
      `invalid CSV at ${place.of(text, at)}: ` + if(
        close < 0, "the quote that opens this cell is never closed",
        `the quote that opens this cell is closed at ${place.of(text, close)}, but ${host.describeCharacter(text, close + 1)} `
          + 'follows it; inside quotes, write a quote as ""',
      ),
    ),
  },

  unquoted(text, open, close) = {
    inside = native.substring(text, open + 1, close),
    if(host.indexOfText(text, '"', open + 1) == close, inside, inside.replace('""', '"')),
  },

  // Adds the cells from `at` to the end of the row, and gives them and that `end`.
  readCells(cells, text, at, unit) = {
    code = peek(text, at),
    quoted = if(mayBeQuoted(code), quotes(text, at, unit), null),
    end = if(quoted != null, quoted.end, code == 34, badQuote(text, at), plainEnd(text, at, unit)),
    cell = if(quoted != null, unquoted(text, quoted.open, quoted.close), native.substring(text, at, end)),
    longer = native.listAppend(cells, cell),
    if(peek(text, end) == unit, readCells(longer, text, end + 1, unit), {cells = longer, end = end}),
  },

  // The separator

  // Counts the rows of each width, without copying a cell. A row with a bad quote has the width 0.
  countWidths(counts, text, at, unit, width, isSound) = {
    code = peek(text, at),
    quoted = if(mayBeQuoted(code), quotes(text, at, unit), null),
    end = if(quoted != null, quoted.end, plainEnd(text, at, unit)),
    staysSound = isSound && (quoted != null || code != 34),
    if(peek(text, end) == unit, countWidths(counts, text, end + 1, unit, width + 1, staysSound), {
      more = if(staysSound && width > 1, counts.update(width, 0, {(count) = count + 1}), counts),
      next = rowStart(text, end),
      if(next < native.stringLength(text), countWidths(more, text, next, unit, 1, true), more),
    }),
  },

  score(text, start, separator) = countWidths(dict(), text, start, separator.codeAt(0), 1, true).fold(0, {
    (most, width, count) = native.max(most, count),
  }),

  // A tie goes to the one that is less likely to stand in a cell: `1,5;2,5` holds two numbers.
  guess(text, start) = {
    present = [`\t`, ";", ","].filter({(separator) = text.contains(separator)}),
    if(
      present.empty, ",",
      present.length == 1, present.item,
      present.maxBy({(separator) = score(text, start, separator)}),
    ),
  },

  // Excel's first line `sep=;` names the separator.
  declared(text, at) = if(
    text.startsWith("sep=", at) && !endsRow(peek(text, at + 4)) && endsRow(peek(text, at + 5)), text.at(at + 4),
    null,
  ),

  foldFrom(total, text, at, unit, width, fn) = if(at >= native.stringLength(text), total, {
    {cells, end} = readCells(native.listWithCapacity(width), text, at, unit),
    next = native.listLength(cells),
    foldFrom(fn(total, cells, at), text, rowStart(text, end), unit, next, fn),
  }),

  exports = {
    // The last `fn(total, cells, position)` over the rows.
    fold(text, separator, initial, fn) = {
      first = if(peek(text, 0) == 65279, 1, 0),
      named = declared(text, first),
      start = rowStart(text, if(named == null, first, first + 5)),
      foldFrom(initial, text, start, (separator ?? named ?? guess(text, start)).codeAt(0), 4, fn),
    },

    rows(text, separator) = fold(text, separator, [], {(rows, cells, at) = native.listAppend(rows, cells)}),
  },
}.exports
