// What the module `browser` refuses.
{
  browser = import("browser"),
  problem(fn) = try(fn, {(failure) = failure.message}),
  import("html").output({}, [
    [
      browser.load("missing", "otherwise"),
      problem({() = {browser.save("empty", ""), "[" + browser.load("empty", "lost") + "]"}}),
      problem({() = browser.save("big", "x".repeat(20000000))}),
      problem({() = browser.navigate("javascript:void 0")}),
    ].join("; "),
  ]),
}
