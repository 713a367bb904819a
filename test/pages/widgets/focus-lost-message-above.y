// A message comes and goes above the box that has the focus.
{
  html = import("html"),
  widget = Field{
    text = "",
    Render(context) = html.div({}, [
      if(text.length > 1, [html.div({}, ["warning"])], []),
      html.div({}, [html.input({value = text, oninput = {(e) = update(self, {text = e.value})}})]),
      html.output({}, [text]),
    ]),
  },
}.widget
