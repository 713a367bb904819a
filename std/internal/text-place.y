// Says where a position in a text is, for a message. LF, CRLF and CR end a line.
{
  endsLine(text, index) =
    native.codeAt(text, index) == 10 || native.codeAt(text, index) == 13 && !host.standsAt(text, `\n`, index + 1),

  count(text, at, index, line, column) = if(
    index >= at, {line = host.numberText(line), column = host.numberText(column)},
    endsLine(text, index), count(text, at, index + 1, line + 1, 1),
    count(text, at, index + 1, line, column + 1),
  ),

  exports = {
    line(text, at) = `line ${count(text, at, 0, 1, 1).line}`,
    of(text, at) = {{line, column} = count(text, at, 0, 1, 1), `line ${line}, column ${column}`},
  },
}.exports
