// The form's `input` redraws before each control's own `change`.
{
  html = import("html"),
  widget = Form{
    on = false,
    size = "s",
    dirty = false,
    Render(context) = html.form({oninput = {(e) = update(self, {dirty = true})}}, [
      html.input({type = "checkbox", checked = on, onchange = {(e) = update(self, {on = e.checked})}}),
      html.select({value = size, onchange = {(e) = update(self, {size = e.value})}}, [
        ["s", "m"].map({(v) = html.option({value = v}, [v])}),
      ]),
      html.output({}, [on, " ", size, " ", dirty]),
    ]),
  },
}.widget
