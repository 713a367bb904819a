// Where views meet widgets. In a module that can mount one, views are built by tree.y, and keep their handlers.
// In any other, `painter()` is `null` and each test of it is settled at compile time.
{
  painter() = if(native.mountsWidgets(), import("./tree.y"), null),
}
