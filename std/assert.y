// The module "assert": checks that raise an error when they do not hold.
{
  nearEnough(actual, expected, tolerance) = if(
    actual == expected || native.abs(actual - expected) <= tolerance, true,
    error("expected " + show(expected) + " within " + show(tolerance) + ", but got " + show(actual)),
  ),

  messageOf(outcome) = if(kindOf(outcome) == "string", outcome, error("expected an error, but there was none")),

  exports = {
    // Compares kinds, data fields and items, deeply.
    equal(actual, expected) = import("./internal/compare.y").same(actual, expected),

    near(actual, expected, tolerance = 0.000000001) =
      nearEnough(expect.number(actual), expect.number(expected), expect.number(tolerance)),

    ok(condition, message = "assertion failed") = {
      holds = expect.boolean(condition),
      text = expect.string(message),
      if(holds, true, error(text)),
    },

    // Calls `fn()`, which must raise an error, and gives its message.
    fails(fn) = {
      callable = expect.callable(fn),
      messageOf(try({() = {callable(), null}}, {(problem) = problem.message})),
    },
  },
}.exports
