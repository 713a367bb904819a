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

  home() = page("Hello, " + visitor(), [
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
    kindOf(numbers) == "list" && !numbers.empty && numbers.all({(item) = kindOf(item) == "number"}),
      http.json({
        count = numbers.length,
        min = numbers.min(),
        max = numbers.max(),
        mean = numbers.sum() / numbers.length,
      }),
    problem("send a list of numbers", 400),
  ),

  route(request, parts) = if(
    request.method == "POST" && request.path == "/api/summary",
      try({() = summary(json.parse(request.body))}, {(failure) = problem(failure.message, 400)}),
    request.method != "GET" && request.method != "HEAD", problem("this method is not allowed here", 405),
    request.path == "/", home(),
    request.path == "/index.html", http.redirect("/", 301),
    parts.length == 4 && request.path.startsWith("/api/factors/"), factors(parts.last().toNumber(0)),
    http.response(page("Not found", ["There is nothing at ", html.code({}, [request.path])]), 404),
  ),

  fetch(request) = if(
    request.query.has("name"),
      withContext({visitor: request.query.get("name")}, {() = route(request, request.path.split("/"))}),
    route(request, request.path.split("/")),
  ),
}
