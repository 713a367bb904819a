{
  assert = import("assert"),
  http = import("http"),
  string = import("string"),

  parts(response) = [response.status, response.headers.get("content-type"), response.body],
  refuses(fn, words) = assert.fails(fn).contains(words),

  testAStringIsPlainText() = assert.equal(parts(http.response("<b>")), [200, "text/plain; charset=utf-8", "<b>"]),
  testOtherBodiesAreHtml() =
    assert.equal(parts(http.response(["<"], 404)), [404, "text/html; charset=utf-8", "<ul><li>&lt;</li></ul>"]),
  testJson() = assert.equal(parts(http.json({a = [1]}, 201)), [201, "application/json", '{"a":[1]}']),
  testRedirect() = assert.equal(http.redirect("/é x?a=%20").headers.get("location"), "/%C3%A9%20x?a=%20"),

  testHeaders() = assert.equal(
    http.response("", headers = {"Content-Type" = "text/css", Age = 5, "X-Content-Type-Options" = ""}).headers,
    dict().set("content-type", "text/css").set("age", "5").set("x-content-type-options", "nosniff"),
  ),
  testHeadersFromADict() = http.response("", 200, dict().set("A", "b")).headers.get("a") == "b",

  testAHeaderCannotStartAnother() = [string.newline, string.fromCode(13), string.fromCode(0)].all({
    (bad) = refuses({() = http.response("", 200, {a = "b" + bad})}, "cannot hold")
      && refuses({() = http.redirect("/" + bad)}, "cannot hold")
      && refuses({() = http.response("", 200, dict().set("a" + bad, "b"))}, "not a valid name"),
  }),
  testStatuses() = [199, 600, 200.5, 0 / 0].all({(status) = refuses({() = http.json(1, status)}, "from 200 to 599")})
    && refuses({() = http.redirect("/", 200)}, "from 300 to 399"),
}
