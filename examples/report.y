// Turns JSON into an HTML table.
//   y run examples/report.y --render html > report.html
{
  html = import("html"),
  json = import("json"),
  {fixed} = import("string"),

  text = `
    [{"item": "Nuts & bolts", "count": 40, "price": 0.15},
     {"item": "Hinge <brass>", "count": 6, "price": 3.2, "note": "back-ordered"},
     {"item": "Wood glue", "count": 1, "price": 7}]
  `,
  orders = json.decode(text, [{item = "", count = 0, price = 0, note = json.optional("")}]),

  Money(amount) = {Render(context) = `€${fixed(amount, 2)}`},
  cost(order) = order.count * order.price,

  row(tag, cells, title = false) = html.tr({title = title}, cells.map({(cell) = html.element(tag, {}, [cell])})),
  orderRow(order) = row("td", [order.item, order.count, Money(cost(order))], order.note ?? false),

  html.table({}, [
    html.thead({}, [row("th", ["Item", "Count", "Cost"])]),
    html.tbody({}, orders.sortBy(cost, descending = true).map(orderRow)),
    html.tfoot({}, [row("th", ["Total", "", Money(orders.sumBy(cost))])]),
  ]),
}
