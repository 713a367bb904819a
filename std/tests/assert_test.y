{
  assert = import("assert"),

  testNamesAndOrderDoNotCount() = assert.equal(A{x = 1, y = 2}, B{y = 2, x = 1}),
  testNaNEqualsItself() = assert.equal(0 / 0, 0 / 0),
  testEqualShowsWhere() = assert.fails({() = assert.equal({a = [1, 2]}, {a = [1, 3]})}).contains(".a.at(1)"),
  testKindsMustMatch() = assert.fails({() = assert.equal("1", 1)}).contains("expected the number 1"),
  testNear() = assert.near(1, 1.05, 0.1) && assert.fails({() = assert.near(1, 1.05)}).contains("1.05"),
  testOk() = assert.fails({() = assert.ok(1 > 2, "too small")}) == "too small",
  testFailsNeedsAnError() = try({() = assert.fails({() = 1}) == ""}, {(problem) = problem.message.contains("none")}),
}
