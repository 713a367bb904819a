// Finds the shortest way through a maze by breadth-first search, and draws it.
{
  os = import("os"),

  rows = `
    #####################
    #S  #       #     # #
    # # # ##### # ### # #
    # #   #   #   # #   #
    # ##### # ##### # ###
    #     # #     #     #
    ##### # ##### # ### #
    #       #         #E#
    #####################
  `.lines(),

  Cell(x, y) = Cell{
    x = x,
    y = y,
    mark() = rows.at(y).at(x),
    neighbours() = [Cell(x + 1, y), Cell(x - 1, y), Cell(x, y + 1), Cell(x, y - 1)],
  },

  // The compiler derives a hash function from this equality.
  byCell = dict({isEqual(a, b) = a.x == b.x && a.y == b.y}),

  locate(mark) = {
    y = rows.findIndex({(row) = row.contains(mark)}),
    Cell(rows.at(y).indexOf(mark), y),
  },

  // `cameFrom` leads from each cell that has been seen back towards the start.
  search(queue, cameFrom) = if(
    queue.empty, error("there is no way through"),
    queue.item.mark() == "E", trace(queue.item, cameFrom, byCell),
    {
      {item, next} = queue,
      fresh = item.neighbours().filter({(cell) = cell.mark() != "#" && !cameFrom.has(cell)}),
      search(next.concat(fresh), fresh.fold(cameFrom, {(seen, cell) = seen.set(cell, item)})),
    },
  ),

  trace(cell, cameFrom, path) = if(cell.mark() == "S", path, trace(cameFrom.get(cell), cameFrom, path.set(cell, true))),

  draw(path) = rows.mapIndexed({
    (row, y) = row.chars().mapIndexed({(mark, x) = if(mark == " " && path.has(Cell(x, y)), ".", mark)}).join(),
  }),

  main() = {
    start = locate("S"),
    path = search([start], byCell.set(start, start)),
    draw(path).each(os.print),
    os.print(`The shortest way has ${path.size} steps.`),
  },
}
