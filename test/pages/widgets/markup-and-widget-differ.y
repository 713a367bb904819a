// What the HTML parser treats specially.
{
  html = import("html"),
  result = html.form({}, [
    html.textarea({id = "t", value = "saved text"}),
    html.select({id = "s", value = "b"}, [html.option({value = "a"}, ["A"]), html.option({value = "b"}, ["B"])]),
    html.textarea({id = "t2"}, [import("json").parse('"\nfirst line is blank"')]),
    html.pre({id = "p"}, [import("json").parse('"\nx"')]),
    html.div({id = "d", draggable = true, "aria-hidden" = true}, ["x"]),
    html.button({id = "b", "aria-pressed" = true, "aria-expanded" = false}, ["x"]),
    html.input({id = "i", spellcheck = false}),
    html.video({id = "v", muted = true, autoplay = true}),
    html.svg({}, [
      html.element("desc", {}, [html.b({id = "sb"}, ["x"])]),
      html.element("text", {id = "tx", "xml:space" = "preserve", "xml:lang" = "fr"}, ["a   b"]),
    ]),
    html.math({}, [html.element("mtext", {}, [html.input({id = "mi"})])]),
  ]),
}.result
