// What `y run` does with a file's value.
{
  render = import("./render.y"),

  print(value, format) = host.printLine(if(format == "html", render.markup(value), render.text(value))),

  // Only a method is called: a data field named `main` is printed with the rest.
  exports = {run(value, format) = if(native.hasMain(value), value.main(), print(value, format))},
}.exports
