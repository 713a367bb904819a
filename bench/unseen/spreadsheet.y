// Recalculates a sheet of formulas, each cell once and on demand, after each of `size` edits.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3148, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  mix(total, value) = (total * 31 + value) % 1000003,

  rows = 200,

  rowCells(r) = [
    {name = `A${r}`, text = show(1 + random(r, 20))},
    {name = `B${r}`, text = show(100 + random(r + rows, 900))},
    {name = `C${r}`, text = `=PRODUCT(A${r},B${r})`},
    {name = `D${r}`, text = if(r == 1, "=SUM(C1)", `=SUM(D${r - 1},C${r})`)},
    {name = `E${r}`, text = `=MAX(C${r}:C${math.min(rows, r + 7)})`},
  ],

  expand(part) = if(!part.contains(":"), [part], {
    ends = part.split(":").map({(name) = name.slice(1).toNumber(0)}),
    list.range(ends.item, ends.last() + 1).map({(r) = `${part.at(0)}${r}`}),
  }),

  parse(text) = if(!text.startsWith("="), Constant{kind = "constant", value = text.toNumber(0)}, {
    open = text.indexOf("("),
    Formula{kind = text.slice(1, open), inputs = text.slice(open + 1, -1).split(",").flatMap(expand)},
  }),

  apply(kind, numbers) =
    if(kind == "SUM", numbers.sum(), kind == "MAX", numbers.max(), numbers.fold(1, {(a, b) = a * b})),

  evaluate(sheet, values, name) = if(values.has(name), values, {
    cell = sheet.get(name),
    if(cell.kind == "constant", values.set(name, cell.value), {
      known = cell.inputs.fold(values, {(sofar, input) = evaluate(sheet, sofar, input)}),
      known.set(name, apply(cell.kind, cell.inputs.map({(input) = known.get(input)}))),
    }),
  }),

  recalculate(sheet) = sheet.keys().fold(dict(), {(values, name) = evaluate(sheet, values, name)}),

  run(size) = {
    first = list.range(1, rows + 1).flatMap(rowCells).fold(dict(), {(cells, c) = cells.set(c.name, parse(c.text))}),
    list.range(0, size).fold({sheet = first, total = 0}, {
      (state, n) = {
        sheet = state.sheet.set(`A${1 + random(n * 2, rows)}`, parse(show(random(n * 2 + 1, 50)))),
        total = mix(state.total, recalculate(sheet).values().sum()),
      },
    }).total,
  },
}
