// The API that search.y asks: `y serve examples/search/api.y --port 8001`.
{
  http = import("http"),

  elements = import("csv").records(import("text:./elements.csv")).mapIndexed({
    (row, index) = {number = index + 1, symbol = row.symbol, name = row.name, weight = row.weight.toNumber(0)},
  }),

  // The page comes from another origin.
  answer(value, status = 200) = http.json(value, status, {"access-control-allow-origin" = "*"}),

  {
    fetch(request) = {
      symbol = http.match("/elements/:symbol", request.path)?.get("symbol"),
      part = request.query.getOr("q", "").lower(),
      found = elements.find({(element) = element.symbol == (symbol ?? "")}),
      if(
        request.path == "/elements", answer(elements.filter({(element) = element.name.lower().contains(part)})),
        found == null, answer({problem = "not found"}, 404),
        answer(found),
      ),
    },
  },
}
