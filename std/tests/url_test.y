{
  assert = import("assert"),
  url = import("url"),

  testEncode() = assert.equal(url.encode("a b&c=é/?#%"), "a%20b%26c%3D%C3%A9%2F%3F%23%25"),
  testDecode() = assert.equal(url.decode("a+b%20%C3%A9"), "a+b é"),
  testBadEscapes() = ["%", "%zz", "%ff"].all({(text) = assert.fails({() = url.decode(text)}).contains("escape")})
    && assert.fails({() = url.encode("😀".slice(0, 1))}).contains("surrogate"),

  testQuery() = assert.equal(
    url.query({a = 1, gone = null, "b c" = "&=", on = true, n = [1, 2]}),
    "a=1&b%20c=%26%3D&on=true&n=1&n=2",
  ),
  testQueryOfADict() = assert.equal([url.query(dict().set(1, "x")), url.query({})], ["1=x", ""]),

  testParse() = assert.equal(
    show(url.parse("HTTPS://Example.com:443/a b/../é?x=1+2&y=%26&x=%C3%A9&z#top")),
    'Url{origin = "https://example.com", path = "/%C3%A9", query = Dict{"x" = "é", "y" = "&", "z" = ""}, fragment = "top"}',
  ),
  testPlainQueries() =
    assert.equal(show(url.parse("http://a/??a=b=c&&d&=e")?.query), 'Dict{"?a" = "b=c", "d" = "", "" = "e"}'),
  testParseFromABase() = assert.equal(url.parse("../c", "http://a/b/d/e")?.path, "/b/c"),
  testNoUrl() = assert.equal([url.parse("/a"), url.parse("http://"), url.parse("a", "b")], [null, null, null]),
}
