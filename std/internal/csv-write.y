// Writes CSV.
{
  // `=`, `+`, `-`, `@`, tab and CR.
  startsFormula(code) = code == 61 || code == 43 || code == 45 || code == 64 || code == 9 || code == 13,

  disarmed(text) = if(!text.empty && startsFormula(text.codeAt(0)) && text.toNumber() == null, "'" + text, text),

  textOf(cell) = if(cell == null, "", kindOf(cell) == "number", show(cell), disarmed(show(cell))),

  needsQuotes(text, unit, at) = at < native.stringLength(text) && {
    code = native.codeAt(text, at),
    code == unit || code == 34 || code == 10 || code == 13 || needsQuotes(text, unit, at + 1),
  },

  quoted(text) = '"' + text.replace('"', '""') + '"',

  // A reader would skip an empty line, and at the start a byte-order mark or a line such as `sep=;`.
  wouldBeSkipped(line, index) =
    line.empty || index == 0 && (line.codeAt(0) == 65279 || line.length == 5 && line.startsWith("sep=")),

  line(row, index, separator) = {
    texts =
      if(kindOf(row) == "list", row.map(textOf), error(`a row for \`csv.write\` must be a list, not a ${kindOf(row)}`)),
    cells = texts.map({(text) = if(needsQuotes(text, separator.codeAt(0), 0), quoted(text), text)}),
    plain = cells.join(separator),
    if(!cells.empty && wouldBeSkipped(plain, index), cells.set(0, quoted(texts.item)).join(separator), plain) + `\r\n`,
  },

  exports = {
    write(rows, separator) = rows.mapIndexed({(row, index) = line(row, index, separator)}).join(),
  },
}.exports
