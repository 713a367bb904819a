// A reset must leave the value that the view has.
{
  html = import("html"),
  widget = W{
    n = 0,
    Render(context) = html.form({}, [
      html.input({id = "t", value = "kept", oninput = {(event) = self}}),
      html.button({id = "r", type = "reset"}, ["Reset"]),
    ]),
  },
}.widget
