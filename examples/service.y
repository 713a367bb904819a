// A service with routes, JSON and a page: `y serve examples/service.y`, or `y build examples/service.y --target worker`.
{
  html = import("html"),
  http = import("http"),
  json = import("json"),

  // Any code that runs for a request can ask who is visiting.
  visitor() = context({visitor: "stranger"}).visitor,

  page(title, content) = html.raw(
    "<!doctype html>" + html.render(
      html.html({lang = "en"}, [
        html.head({}, [html.meta({charset = "utf-8"}), html.title({}, [title])]),
        html.body({}, [html.h1({}, [title]), content]),
      ]),
    ),
  ),

  home() = page(`Hello, ${visitor()}`, [
    html.form({action = "/"}, [
      html.label({}, ["Your name ", html.input({name = "name"})]),
      html.button({}, ["Greet"]),
    ]),
    html.p({}, [html.a({href = "/api/factors/360"}, ["The factors of 360"])]),
  ]),

  problem(message, status) = http.json({error = message}, status),

  factorsFrom(n, divisor, found) = if(
    n == 1, found,
    divisor * divisor > n, found.append(n),
    n % divisor == 0, factorsFrom(n / divisor, divisor, found.append(divisor)),
    factorsFrom(n, divisor + 1, found),
  ),

  factors(n) = if(
    n >= 1 && n <= 1000000000000 && n % 1 == 0, http.json({number = n, factors = factorsFrom(n, 2, [])}),
    problem("give a whole number from 1 to 1000000000000", 400),
  ),

  summary(numbers) = if(
    numbers.empty, problem("send a list of numbers", 400),
    http.json({
      count = numbers.length,
      min = numbers.min(),
      max = numbers.max(),
      mean = numbers.sum() / numbers.length,
    }),
  ),

  route(request) = {
    {method, path} = request,
    factoring = http.match("/api/factors/:number", path),
    if(
      method == "POST" && path == "/api/summary",
        try({() = summary(json.decode(request.body, [0]))}, {(failure) = problem(failure.message, 400)}),
      method != "GET" && method != "HEAD", problem("this method is not allowed here", 405),
      path == "/", home(),
      path == "/index.html", http.redirect("/", 301),
      factoring != null, factors(factoring.get("number").toNumber(0)),
      http.response(page("Not found", ["There is nothing at ", html.code({}, [path])]), 404),
    ),
  },

  fetch(request) = withContext({visitor: request.query.getOr("name", visitor())}, {() = route(request)}),
}
