// A JSON service with routes. Its twin is shop.mjs.
{
  http = import("http"),
  json = import("json"),
  list = import("list"),

  categories = ["tools", "garden", "kitchen", "books"],
  products = list.generate(200, {
    (id) = {id = id, name = `Product ${id}`, category = categories.at(id % 4), cents = 199 + id * 37 % 5000},
  }),

  problem(message, status) = http.json({error = message}, status),
  isProduct(id) = id >= 0 && id < products.length && id % 1 == 0,

  product(id) = if(isProduct(id), http.json(products.at(id)), problem("no such product", 404)),

  search(query) = {
    category = query.getOr("category", ""),
    found = products.filter({(item) = item.category == category}),
    http.json({total = found.length, items = found.slice(0, query.getOr("limit", "10").toNumber(10))}),
  },

  bill(order) = if(
    order.lines.all({(line) = isProduct(line.id)}),
      http.json(
        {customer = order.customer, cents = order.lines.sumBy({(line) = products.at(line.id).cents * line.count})},
        201,
      ),
    problem("no such product", 400),
  ),

  placeOrder(request) = if(
    request.headers.getOr("authorization", "") != "Bearer open-sesame", problem("sign in first", 401),
    try({() = bill(json.decode(request.body, {customer = "", lines = [{id = 0, count = 0}]}))}, {
      (failure) = problem("this is no order", 400),
    }),
  ),

  fetch(request) = {
    isGet = request.method == "GET",
    one = http.match("/products/:id", request.path),
    if(
      isGet && request.path == "/health", http.json({ok = true}),
      isGet && request.path == "/products", search(request.query),
      isGet && one != null, product(one.get("id").toNumber(-1)),
      request.method == "POST" && request.path == "/orders", placeOrder(request),
      problem("not found", 404),
    ),
  },
}
