// Where views meet widgets. In a module that can mount one, views are trees that keep their handlers.
// In any other they are markup. Which it is, is settled at compile time.
{
  painter() = if(native.mountsWidgets(), import("./tree.y"), import("./markup.y")),

  // A tree's markup is made only when it is asked for.
  markupOf(view) = if(has(view, "_markup"), view._markup, host.markupOfView(view._tree)),
}
