// The cells of a CSV text, by their places in it. A cell becomes a string only when it is read.
//
// A table has the `text`, and in `bounds` the start and end of each cell. The end is negated if the cell has doubled
// quotes. `rows` has the index in `bounds` of each row's first cell, and then the length of `bounds`.
{
  cellAt(table, index) = {
    start = native.listAt(table.bounds, index),
    end = native.listAt(table.bounds, index + 1),
    if(
      end >= 0, native.substring(table.text, start, end),
      native.substring(table.text, start, -end).replace('""', '"'),
    ),
  },

  listOf(cells) = import("../list.y").generate(native.listLength(cells), {(column) = native.listAt(cells, column)}),

  // The code `offset` after the start of the cell at `index`, or -1.
  codeNear(table, index, offset) = {
    at = native.listAt(table.bounds, index) + offset,
    if(native.isIndex(at, native.stringLength(table.text)), native.codeAt(table.text, at), -1),
  },

  isQuoted(table, index) = codeNear(table, index, -1) == 34,
  startsWithSpace(table, index) = codeNear(table, index, if(isQuoted(table, index), -2, 0)) == 32,

  allStartWithSpace(table, index, end) =
    index >= end || startsWithSpace(table, index) && allStartWithSpace(table, index + 2, end),

  unpaddedBound(table, bound, index) = if(
    index % 2 == 0 && !isQuoted(table, index) && startsWithSpace(table, index),
      spacesEnd(table, bound, native.listAt(table.bounds, index + 1)),
    bound,
  ),

  spacesEnd(table, at, end) = if(at < end && native.codeAt(table.text, at) == 32, spacesEnd(table, at + 1, end), at),

  exports = {
    height(table) = native.listLength(table.rows) - 1,
    width(table, row) = native.shiftRight(native.listAt(table.rows, row + 1) - native.listAt(table.rows, row), 1),

    // A position in the row's first line.
    position(table, row) = native.listAt(table.bounds, native.listAt(table.rows, row)),

    // A stand-in for the list of the row's cells.
    view(table, row) = Dynamic{
      _listLength() = width(table, row),
      _listAt(column) = cellAt(table, native.listAt(table.rows, row) + 2 * column),
      _stored() = listOf(self),
    },

    // Whether a space follows each of the row's separators.
    isPadded(table, row) = width(table, row) > 1
      && allStartWithSpace(table, native.listAt(table.rows, row) + 2, native.listAt(table.rows, row + 1)),

    // The table without the spaces that start its unquoted cells.
    unpadded(table) =
      update(table, {bounds = table.bounds.mapIndexed({(bound, index) = unpaddedBound(table, bound, index)})}),

    cells(table, row) = listOf(view(table, row)),
    rows(table) = import("../list.y").generate(height(table), {(row) = cells(table, row)}),
  },
}.exports
