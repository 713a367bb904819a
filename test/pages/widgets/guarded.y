// Controls whose handlers refuse, change or replace what was entered.
{
  html = import("html"),
  Guarded{
    digits = "",
    draft = "",
    sent = [],
    amount = 1,

    Render(context) = html.div({}, [
      html.input({
        id = "digits",
        value = digits,
        oninput = {(event) = if(event.value.toNumber() == null, self, update(self, {digits = event.value}))},
      }),
      html.input({
        id = "draft",
        value = draft,
        onkeydown = {(event) = if(event.key == "Enter", update(self, {sent = sent.append(event.value)}), self)},
      }),
      html.input({
        id = "capped",
        type = "number",
        value = amount,
        oninput = {(event) = update(self, {amount = import("math").min(event.value.toNumber(amount), 10)})},
      }),
      html.input({id = "locked", type = "checkbox", checked = false, onchange = {() = self}}),
      html.input({
        id = "prevented",
        type = "checkbox",
        checked = true,
        onclick = {(event) = {event.preventDefault(), self}},
      }),
      html.input({id = "first", type = "radio", name = "r", checked = true, onchange = {() = self}}),
      html.input({id = "second", type = "radio", name = "r", checked = false, onchange = {() = self}}),
      html.select({value = "a", onchange = {() = self}}, [html.option({}, ["a"]), html.option({}, ["b"])]),
      html.output({}, [sent]),
    ]),
  },
}
