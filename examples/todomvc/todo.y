// One item of the list, as a widget of its own. It asks to be removed by giving `null`.
{
  html = import("html"),

  create(id, title) = Todo{
    id = id,
    title = title,
    done = false,
    editing = false,
    draft = "",

    saved() = if(draft.trim().empty, null, update(self, {title = draft.trim(), editing = false})),

    pressed(key) = if(key == "Enter", saved(), key == "Escape", update(self, {editing = false}), self),

    editor() = html.input({
      class = "edit",
      "aria-label" = "Edit",
      autofocus = true,
      value = draft,
      oninput = {(event) = update(self, {draft = event.value})},
      onkeydown = {(event) = pressed(event.key)},
      onblur = {(event) = saved()},
    }),

    line() = [
      html.input({
        type = "checkbox",
        "aria-label" = "Done",
        checked = done,
        onchange = {(event) = update(self, {done = event.checked})},
      }),
      html.label({ondblclick = {(event) = update(self, {editing = true, draft = title})}}, [title]),
      html.button({class = "destroy", "aria-label" = "Remove", onclick = {(event) = null}}, ["×"]),
    ],

    Render(context) = html.li({key = id, class = if(done, "completed", false)}, if(editing, [editor()], line())),
  },
}
