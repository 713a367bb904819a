// Attributes that take `true` and `false` as words.
{
  html = import("html"),
  result = html.div({}, [
    html.button({"aria-expanded" = true}, ["a"]),
    html.button({"aria-expanded" = false}, ["b"]),
    html.p({draggable = true}, ["c"]),
    html.input({spellcheck = false}),
  ]),
}.result
