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

  testJsonAndRedirectTakeHeaders() = assert.equal(
    [
      http.json(1, 200, {"Content-Type" = "a/b"}).headers.get("content-type"),
      http.redirect("/", 303, {a = "€"}).headers.get("a"),
    ],
    ["a/b", "€"],
  ),

  matched(pattern, path) = show(http.match(pattern, path)),
  testMatch() = assert.equal(
    [
      matched("/a/:x/:y", "/a/b%2Fc/%C3%A9"),
      matched("/", "/"),
      matched("/café", "/caf%C3%A9"),
      matched("/a%20b", "/a%20b"),
    ],
    ['Dict{"x" = "b/c", "y" = "é"}', "Dict{}", "Dict{}", "Dict{}"],
  ),
  testMatchTheRest() = assert.equal([matched("/f/*rest", "/f/a/b%20c"), matched("/f/*rest", "/f/")], [
    'Dict{"rest" = "a/b c"}', 'Dict{"rest" = ""}',
  ]),
  testNoMatch() = ["/a", "/a/", "/a/b/", "/a/b/c", "/b/b", "/a/%", "", "/ab/c"].all({
    (path) = http.match("/a/:x", path) == null,
  })
    && http.match("/a", "/a/") == null
    && http.match("/f/*rest", "/f") == null
    && refuses({() = http.match("/*a/b", "/x/b")}, "only the last part"),

  testRequest() = {
    request = http.request("/a b?x=1", "post", {Accept = "*/*"}, "é", {KEY = "k"}),
    assert.equal(
      [
        request.method,
        request.url,
        request.path,
        request.query.get("x"),
        request.headers.get("accept"),
        request.env.KEY,
        request.bytes().hex(),
      ],
      ["POST", "http://localhost/a%20b?x=1", "/a%20b", "1", "*/*", "k", "c3a9"],
    ),
  },

  testCookie() = assert.equal(
    http.cookie("a;b", "c; Domain=é", 60, "/x; y"),
    "a%3Bb=c%3B%20Domain%3D%C3%A9; Max-Age=60; Path=/x%3B%20y; HttpOnly; Secure; SameSite=Lax",
  ),
  testCookies() = assert.equal(
    show(http.cookies(http.request("/", headers = {cookie = 'a%3Bb=%C3%A9; q="x=y";bare; a%3Bb=later; p=100%'}))),
    'Dict{"a;b" = "é", "q" = "x=y", "p" = "100%"}',
  )
    && http.cookies(http.request("/")).empty,

  posted(type, body) = show(http.form(http.request("/", "POST", {"content-type" = type}, body))),
  testForm() = assert.equal(
    posted("application/x-www-form-urlencoded; charset=UTF-8", "a=1+%C3%A9&b="),
    'Dict{"a" = "1 é", "b" = ""}',
  ),
  testOtherBodiesAreNoForm() = assert.equal(posted("application/json", '{"a":"b=c"}'), "Dict{}"),
  testMultipartForm() = assert.equal(
    posted(
      "multipart/form-data; boundary=B",
      [
        "--B", 'Content-Disposition: form-data; name="a"', "", "1 --B",
        "--B", 'Content-Disposition: form-data; name="f"; filename="f.txt"', "", "skipped",
        "--B", 'Content-Disposition: form-data; name="b"', "", "",
        "--B--", "",
      ].join(`\r\n`),
    ),
    'Dict{"a" = "1 --B", "b" = ""}',
  ),
}
