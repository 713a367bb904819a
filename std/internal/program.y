// What `y run` does with a file's value. A promise that the file or `main` gives is waited for.
{
  render = import("./render.y"),
  waiting = import("./waiting.y"),

  print(value, format) = host.printLine(if(format == "html", render.markup(value), render.text(value))),

  finish(result) = if(waiting.isPromise(result), waiting.endAfter(result), null),

  // Only a method is called: a data field named `main` is printed with the rest.
  start(value, format) = if(native.hasMain(value), finish(value.main()), print(value, format)),

  exports = {
    run(value, format) = if(
      waiting.isPromise(value), waiting.goOnAfter(value, {(result) = {start(result, format), host.jsNull()}}),
      start(value, format),
    ),
  },
}.exports
