// The functions that are always in scope. The compiler supplies `kindOf`, `has`, `error` and `try`.
{
  sqrt(x) = native.sqrt(expect.number(x)),
  square(x) = expect.number(x) * x,

  // An empty dict whose keys are compared by `equality`.
  dict(equality = {(x, y) = x == y}) = import("./dict.y").create(expect.equality(equality)),

  // The value rendered as text.
  show(value) = import("./render.y").text(value),

  // Waits for a promise, and gives its result. Any other value is given at once.
  await(value) = import("./waiting.y").wait(value),

  // Starts `fn()` as a task, runs it until it first waits, and gives a promise of its result.
  async(fn) = import("./waiting.y").start(expect.callable(fn)),
}
