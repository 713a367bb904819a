// Turns JSON into an HTML table.
//   y run examples/report.y --render html > report.html
{
  html = import("html"),
  string = import("string"),

  orders = import("json").parse(
    '[{"item": "Nuts & bolts", "count": 40, "price": 0.15},'
    ' {"item": "Hinge <brass>", "count": 6, "price": 3.2, "note": "back-ordered"},'
    ' {"item": "Wood glue", "count": 1, "price": 7}]',
  ),

  Money(amount) = {Render(context) = "€" + string.fixed(amount, 2)},
  cost(order) = order.count * order.price,

  row(tag, cells, title = false) = html.tr({title = title}, cells.map({(cell) = html.element(tag, {}, [cell])})),
  orderRow(order) = row("td", [order.item, order.count, Money(cost(order))], if(has(order, "note"), order.note, false)),

  page = html.table({}, [
    html.thead({}, [row("th", ["Item", "Count", "Cost"])]),
    html.tbody({}, orders.sortBy({(order) = -cost(order)}).map(orderRow)),
    html.tfoot({}, [row("th", ["Total", "", Money(orders.map(cost).sum())])]),
  ]),
}.page
