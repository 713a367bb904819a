// Each key redraws, and only `change` stores the text.
{
  html = import("html"),
  widget = Name{
    text = "",
    Render(context) = html.div({}, [
      html.input({
        value = text,
        onchange = {(e) = update(self, {text = e.value})},
        onkeydown = {(e) = if(e.key == "Escape", update(self, {text = ""}), self)},
      }),
      html.output({}, [text]),
    ]),
  },
}.widget
