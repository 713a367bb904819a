// Entries that no handler of their own hears, and a focus that moves while a drawing is under way.
{
  html = import("html"),
  Handover{
    log = [],
    first = "",
    isOpen = false,
    note(entry) = update(self, {log = log.append(entry)}),

    Render(context) = html.div({}, [
      html.form({onsubmit = {(event) = note(event.form().get("text"))}}, [
        html.input({id = "unheard", name = "text", value = ""}),
      ]),
      html.button({id = "redraw", onclick = {() = self}}),
      html.input({
        id = "first",
        value = first,
        onkeydown = {(event) = update(self, {isOpen = event.key == "!"})},
        onchange = {(event) = update(note(event.value), {first = event.value})},
      }),
      html.when(isOpen, {() = html.input({autofocus = true, onfocus = {() = note("focused")}})}),
      html.output({}, [log.join(" ")]),
    ]),
  },
}
