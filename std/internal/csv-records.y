// Reads CSV as records, which share one layout and keep each row's list of cells as their values.
{
  reader = import("./csv-read.y"),
  dynamic = import("./dynamic.y"),
  place = import("./text-place.y"),

  isFilled(cell) = !cell.empty && (cell.codeAt(0) > 32 && cell.codeAt(0) < 127 || !cell.trim().empty),

  fail(text, at, problem) = error(`invalid CSV at ${place.line(text, at)}: ${problem}`),
  counted(cells) = host.numberText(cells) + if(cells == 1, " cell", " cells"),

  headerOf(text, cells, at) = {
    names = cells.map({(cell) = cell.trim()}),
    layout = dynamic.layoutOf(names),
    repeated = names.countBy({(name) = name}).entries().find({(entry) = entry.value > 1 && !entry.key.empty}),
    if(
      repeated == null, {names = names, layout = layout, at = at},
      fail(
        text,
        at,
        `the header has ${host.jsonString(repeated.key)} more than once; \`csv.rows\` can read such a file`,
      ),
    ),
  },

  // Columns with no name share the key "", which can hold the text of only one.
  withNameless(text, header, cells, at) = {
    filled = header.names.zip(cells, {(name, cell) = if(name.empty, cell, "")}).filter(isFilled),
    if(
      filled.length > 1,
        fail(
          text,
          at,
          `this row has text in ${host.numberText(filled.length)} columns that the header on ${place.line(text, header.at)} gives no name`,
        ),
      dynamic.createFor(
        header.layout,
        header.names,
        header.names.zip(cells, {(name, cell) = if(!name.empty, cell, filled.empty, "", filled.item)}),
      ),
    ),
  },

  recordOf(text, header, cells, at) = if(
    cells.length != header.names.length,
      fail(
        text,
        at,
        `this row has ${counted(cells.length)}, but the header on ${place.line(text, header.at)} has ${host.numberText(header.names.length)}`,
      ),
    cells.length == header.layout.keys.length, dynamic.create(header.layout, cells),
    withNameless(text, header, cells, at),
  ),

  // Until the header is found, the rows wait in `above`: they are titles, or else the whole of a file of one column.
  addRow(text, table, cells, at) = if(
    !cells.any(isFilled), table,
    table.header != null,
      update(table, {records = native.listAppend(table.records, recordOf(text, table.header, cells, at))}),
    cells.count(isFilled) >= 2, update(table, {header = headerOf(text, cells, at)}),
    update(table, {above = native.listAppend(table.above, {cells = cells, at = at})}),
  ),

  exports = {
    records(text, separator) = {
      none = {header = null, above = [], records = []},
      table = reader.fold(text, separator, none, {(table, cells, at) = addRow(text, table, cells, at)}),
      if(table.header != null || table.above.empty, table.records, {
        header = headerOf(text, table.above.item.cells, table.above.item.at),
        table.above.next.map({(row) = recordOf(text, header, row.cells, row.at)}),
      }),
    },
  },
}.exports
