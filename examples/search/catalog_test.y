{
  assert = import("assert"),
  catalog = import("./catalog.y"),

  // Calls `fn` while every request gets this answer.
  answering(status, body, fn) = withModule("net", {fetch(url, timeout) = {status = status, body = body}}, fn),

  testAnAnswerIsDecoded() = {
    found = answering(200, '[{"number": 26, "symbol": "Fe", "name": "Iron", "weight": 55.845}]', {
      () = catalog.search("iron"),
    }),
    assert.equal(found.map({(element) = element.name}), ["Iron"]),
  },

  testAFailureIsExplained() =
    assert.equal(assert.fails({() = answering(503, "", {() = catalog.search("iron")})}), "The catalog answered 503."),
}
