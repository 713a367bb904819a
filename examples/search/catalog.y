// The requests of search.y. Each waits, and fails with a message for the user.
{
  json = import("json"),
  url = import("url"),

  example = {number = 0, symbol = "", name = "", weight = 0},

  get(path) = {
    response = try(
      {() = import("net").fetch(import("./settings.json").api + path, timeout = 5000)},
      {(problem) = error("The catalog cannot be reached.")},
    ),
    if(
      response.status == 200, response.body,
      response.status == 404, error("There is no such element."),
      error(`The catalog answered ${response.status}.`),
    ),
  },

  search(text) = json.decode(get("/elements?" + url.query({q = text})), [example]),
  element(symbol) = json.decode(get("/elements/" + url.encode(symbol)), example),
}
