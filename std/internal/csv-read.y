// Finds the cells of CSV, and its separator. A `source` is a text with its codes, and `unit` is the separator's code there.
{
  place = import("./text-place.y"),
  ascii = import("./ascii.y"),

  // A line feed stands after the last character, so that every row ends with one.
  sourceOf(text, marked) = {
    codes = ascii.of(text, marked),
    native.setByte(codes, native.stringLength(text), 10),
    {text = text, codes = codes},
  },

  peek(source, at) = native.byteAt(source.codes, at),
  isEnd(source, at) = at >= native.bytesLength(source.codes) - 1,
  endsRow(code) = code == 10 || code == 13,
  endsCell(code, unit) = code == unit || endsRow(code),

  // Passes line ends, and so empty lines.
  rowStart(source, at) = if(!isEnd(source, at) && endsRow(peek(source, at)), rowStart(source, ascii.after(at)), at),

  // Cells

  plainEnd(source, at, unit) = if(endsCell(peek(source, at), unit), at, plainEnd(source, ascii.after(at), unit)),
  spaceEnd(source, at, unit) = if(peek(source, at) == 32 && unit != 32, spaceEnd(source, ascii.after(at), unit), at),

  // The position of the quote that closes a cell, or -1. Two quotes stand for one.
  closingQuote(source, at) = if(
    isEnd(source, at), -1,
    peek(source, at) != 34, closingQuote(source, ascii.after(at)),
    peek(source, at + 1) == 34, closingQuote(source, ascii.after(at + 1)),
    at,
  ),

  nextQuote(source, at) = if(peek(source, at) == 34, at, nextQuote(source, ascii.after(at))),

  // The positions of a quoted cell's quotes and end, or `null` if the cell is not well quoted. Spaces may stand around
  // the quotes, as in `a, "b"`.
  quotes(source, at, unit) = {
    open = spaceEnd(source, at, unit),
    close = if(peek(source, open) == 34, closingQuote(source, open + 1), -1),
    end = if(close < 0, -1, spaceEnd(source, close + 1, unit)),
    if(close >= 0 && endsCell(peek(source, end), unit), {open = open, close = close, end = end}, null),
  },

  mayBeQuoted(code) = code == 34 || code == 32,

  badQuote(source, at) = {
    close = closingQuote(source, at + 1),
    error(
      `invalid CSV at ${place.of(source.text, at)}: ` + if(
        close < 0, "the quote that opens this cell is never closed",
        `the quote that opens this cell is closed at ${place.of(source.text, close)}, but ${host.describeCharacter(source.text, close + 1)} `
          + 'follows it; inside quotes, write a quote as ""',
      ),
    ),
  },

  // Adds each cell's start and end to `bounds`, and for each row a number to `rows`. `at` is where a cell starts.
  readCells(bounds, rows, source, at, unit) = {
    code = peek(source, at),
    quoted = if(mayBeQuoted(code), quotes(source, at, unit), null),
    end = if(quoted != null, quoted.end, code == 34, badQuote(source, at), plainEnd(source, at, unit)),
    longer =
      if(quoted == null, native.listAppend(native.listAppend(bounds, at), end), withQuoted(bounds, source, quoted)),
    if(
      peek(source, end) == unit, readCells(longer, rows, source, ascii.after(end), unit),
      readRows(
        longer,
        native.listAppend(rows, native.listLength(longer)),
        source,
        rowStart(source, ascii.position(end)),
        unit,
      ),
    ),
  },

  withQuoted(bounds, source, quoted) = native.listAppend(
    native.listAppend(bounds, ascii.after(quoted.open)),
    if(nextQuote(source, quoted.open + 1) == quoted.close, quoted.close, 0 - quoted.close),
  ),

  readRows(bounds, rows, source, at, unit) = if(
    isEnd(source, at), {text = source.text, bounds = bounds, rows = rows},
    readCells(bounds, rows, source, at, unit),
  ),

  // Growing a list of millions takes a tenth of the time, so its length is guessed from every 61st code, with room to spare.
  likelyBounds(source, unit, at = 0, count = 0) = if(
    isEnd(source, at) || count > 10000000, count,
    likelyBounds(source, unit, ascii.position(at + 61), if(endsCell(peek(source, at), unit), count + 130, count)),
  ),

  // The separator

  // Counts the rows of each width, without copying a cell. A row with a bad quote has the width 0.
  countWidths(counts, source, at, unit, width, isSound) = {
    code = peek(source, at),
    quoted = if(mayBeQuoted(code), quotes(source, at, unit), null),
    end = if(quoted != null, quoted.end, plainEnd(source, at, unit)),
    staysSound = isSound && (quoted != null || code != 34),
    if(peek(source, end) == unit, countWidths(counts, source, ascii.after(end), unit, width + 1, staysSound), {
      more = if(staysSound && width > 1, counts.update(width, 0, {(count) = count + 1}), counts),
      next = rowStart(source, end),
      if(isEnd(source, next), more, countWidths(more, source, next, unit, 1, true)),
    }),
  },

  score(source, start, separator) = countWidths(dict(), source, start, separator.codeAt(0), 1, true).fold(0, {
    (most, width, count) = native.max(most, count),
  }),

  // A tie goes to the one that is less likely to stand in a cell: `1,5;2,5` holds two numbers.
  guess(source, start) = {
    present = [`\t`, ";", ","].filter({(separator) = source.text.contains(separator)}),
    if(
      present.empty, ",",
      present.length == 1, present.item,
      present.maxBy({(separator) = score(source, start, separator)}),
    ),
  },

  // Excel's first line `sep=;` names the separator.
  declared(text, at) = {
    line = text.slice(at, at + 6),
    isDeclaration = line.startsWith("sep=") && line.length > 4 && !endsRow(line.codeAt(4)),
    if(isDeclaration && (line.length == 5 || endsRow(line.codeAt(5))), line.at(4), null),
  },

  exports = {
    // Gives a table, as csv-table.y describes it.
    read(text, separator) = {
      first = if(!text.empty && text.codeAt(0) == 65279, 1, 0),
      named = declared(text, first),
      given = separator ?? named,
      source = sourceOf(text, if(given == null, 0, given.codeAt(0))),
      start = rowStart(source, if(named == null, first, first + 5)),
      unit = native.min((given ?? guess(source, start)).codeAt(0), ascii.marked),
      readRows(native.listWithCapacity(likelyBounds(source, unit)), [0], source, start, unit),
    },
  },
}.exports
