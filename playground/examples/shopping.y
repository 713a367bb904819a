// A widget. What a handler gives takes its place, and the page is patched.
{
  html = import("html"),

  Shopping{
    items = ["Apples", "Bread", "Coffee"],
    draft = "",

    type(event) = update(self, {draft = event.value}),
    remove(item) = update(self, {items = items.filter({(it) = it != item})}),
    add(event) = if(
      draft == "" || items.contains(draft), self,
      update(self, {items = items.append(draft), draft = ""}),
    ),

    row(item) = html.p({key = item}, [
      html.button({onclick = {(event) = remove(item)}}, ["✓"]),
      ` ${item}`,
    ]),

    Render(context) = html.div({}, [
      html.h2({}, [items.length, " to buy"]),
      html.form({onsubmit = add}, [
        html.input({value = draft, oninput = type, placeholder = "Add one"}),
      ]),
      items.map(row),
    ]),
  },
}
