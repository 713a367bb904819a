{
  assert = import("assert"),
  http = import("http"),
  screening = import("./screening.y"),

  // `answer(url)` stands in for the API.
  refusalWhen(answer) = withModule("net", {fetch(url, timeout) = answer(url)}, {
    () = screening.refusal("https://screening.example/", "https://example.com/?a=1&b=2"),
  }),

  testTheLinkStaysOneParameter() = assert.equal(
    refusalWhen({(url) = http.json({safe = url.endsWith("/?url=https%3A%2F%2Fexample.com%2F%3Fa%3D1%26b%3D2")})}),
    null,
  ),
  testAnUnsafeLinkIsRefused() = assert.equal(
    refusalWhen({(url) = http.json({safe = false, reason = "spam"})})?.message,
    "This link is unsafe: spam.",
  ),
  testAFailedCheckIsNoPass() = assert.equal(refusalWhen({(url) = http.response("", 503)})?.status, 502),
}
