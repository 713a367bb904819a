// TodoMVC, with a widget for each item: `y serve examples/todomvc/todomvc.y`.
{
  html = import("html"),
  todo = import("./todo.y"),

  // Changes

  added(app) = if(
    app.draft.trim().empty, app,
    update(app, {
      todos = app.todos.append(todo.create(app.nextId, app.draft.trim())),
      nextId = app.nextId + 1,
      draft = "",
    }),
  ),

  // `next` is what a handler of the item gave.
  replaced(app, id, next) = update(app, {
    todos = if(
      next == null, app.todos.filter({(item) = item.id != id}),
      app.todos.map({(item) = if(item.id == id, next, item)}),
    ),
  }),

  allMarked(app, done) = update(app, {todos = app.todos.map({(item) = update(item, {done = done})})}),

  // Views

  isActive(item) = !item.done,

  visible(app) =
    app.todos.filter({(item) = if(app.filter == "Active", !item.done, app.filter == "Completed", item.done, true)}),

  entry(app) = html.form({onsubmit = {(event) = added(app)}}, [
    html.input({
      type = "checkbox",
      "aria-label" = "Mark all as done",
      disabled = app.todos.empty,
      checked = !app.todos.empty && !app.todos.any(isActive),
      onchange = {(event) = allMarked(app, event.checked)},
    }),
    html.input({
      placeholder = "What needs to be done?",
      autofocus = true,
      value = app.draft,
      oninput = {(event) = update(app, {draft = event.value})},
    }),
  ]),

  items(app) = html.ul({}, visible(app).map({(item) = html.map(item, {(next) = replaced(app, item.id, next)})})),

  filterButton(app, name) = html.button(
    {"aria-pressed" = show(name == app.filter), onclick = {(event) = update(app, {filter = name})}},
    [name],
  ),

  footer(app, left) = html.footer({}, [
    html.span({class = "count"}, [left, if(left == 1, " item left", " items left")]),
    ["All", "Active", "Completed"].map({(name) = filterButton(app, name)}),
    html.button(
      {
        class = "clear",
        disabled = left == app.todos.length,
        onclick = {(event) = update(app, {todos = app.todos.filter(isActive)})},
      },
      ["Clear completed"],
    ),
  ]),

  Todos{
    todos = [],
    nextId = 1,
    draft = "",
    filter = "All",

    Render(context) = html.main({}, [
      html.style({}, [html.raw(import("text:./style.css"))]),
      html.h1({}, ["todos"]),
      html.section({}, [entry(self), if(todos.empty, [], [items(self), footer(self, todos.count(isActive))])]),
    ]),
  },
}
