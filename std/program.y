// What `y run` does with a file's value.
{
  render = import("./render.y"),

  isData(value, name) = native.foldFields(value, false, {(found, key, field) = found || key == name}),

  print(value, format) = host.printLine(if(format == "html", render.markup(value), render.text(value))),

  // Only a method is called: a data field named `main` is printed with the rest.
  start(value, main, format) =
    if(native.isCallable(main) && !isData(value, "main"), value.main(), print(value, format)),

  exports = {
    run(value, format) =
      if(kindOf(value) == "record" && has(value, "main"), start(value, value.main, format), print(value, format)),
  },
}.exports
