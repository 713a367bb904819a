// Reads a CSV table as records. They share one layout, and each reads its values from its row.
{
  tables = import("./csv-table.y"),
  dynamic = import("./dynamic.y"),

  isFilled(cell) = !cell.empty && (cell.codeAt(0) > 32 && cell.codeAt(0) < 127 || !cell.trim().empty),

  // Whether at least `least` cells from `column` on are filled.
  hasFilled(cells, column, least) = least <= 0
    || column < native.listLength(cells)
      && hasFilled(cells, column + 1, if(isFilled(native.listAt(cells, column)), least - 1, least)),

  // The first row from `row` on with at least `least` filled cells, or -1.
  search(table, row, least) = if(
    row >= tables.height(table), -1,
    hasFilled(tables.view(table, row), 0, least), row,
    search(table, row + 1, least),
  ),

  lineOf(table, row) = import("./text-place.y").line(table.text, tables.position(table, row)),
  fail(table, row, problem) = error(`invalid CSV at ${lineOf(table, row)}: ${problem}`),
  counted(cells) = host.numberText(cells) + if(cells == 1, " cell", " cells"),

  headerOf(table, row) = {
    names = tables.cells(table, row).map({(cell) = cell.trim()}),
    repeated = names.countBy({(name) = name}).entries().find({(entry) = entry.value > 1 && !entry.key.empty}),
    if(
      repeated == null, {names = names, layout = dynamic.layoutOf(names), row = row},
      fail(
        table,
        row,
        `the header has ${host.jsonString(repeated.key)} more than once; \`csv.rows\` can read such a file`,
      ),
    ),
  },

  // Columns with no name share the key "", which can hold the text of only one.
  withNameless(table, header, row) = {
    cells = tables.cells(table, row),
    filled = header.names.zip(cells, {(name, cell) = if(name.empty, cell, "")}).filter(isFilled),
    if(
      filled.length > 1,
        fail(
          table,
          row,
          `this row has text in ${host.numberText(filled.length)} columns that the header on ${lineOf(table, header.row)} gives no name`,
        ),
      dynamic.createFor(
        header.layout,
        header.names,
        header.names.zip(cells, {(name, cell) = if(!name.empty, cell, filled.empty, "", filled.item)}),
      ),
    ),
  },

  recordOf(table, header, row) = if(
    tables.width(table, row) != header.names.length,
      fail(
        table,
        row,
        `this row has ${counted(tables.width(table, row))}, but the header on ${lineOf(table, header.row)} has ${host.numberText(header.names.length)}`,
      ),
    header.names.length == header.layout.keys.length, dynamic.create(header.layout, tables.view(table, row)),
    withNameless(table, header, row),
  ),

  recordsAfter(records, table, header, last) = {
    row = search(table, last + 1, 1),
    if(row < 0, records, recordsAfter(native.listAppend(records, recordOf(table, header, row)), table, header, row)),
  },

  exports = {
    // Rows with one filled cell above the header are titles, unless no row has two.
    records(table) = {
      wide = search(table, 0, 2),
      first = if(wide >= 0, wide, search(table, 0, 1)),
      if(first < 0, [], {
        // A header such as `name, price` shows that the spaces belong to the separators.
        plain = if(tables.isPadded(table, first), tables.unpadded(table), table),
        recordsAfter(native.listWithCapacity(tables.height(table)), plain, headerOf(table, first), first),
      }),
    },
  },
}.exports
