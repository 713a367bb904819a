// What `mount` calls. Each method gets the file's value first, and gives the tree to show.
//
// Nothing holds on to the mounted value: the handlers in its tree have captured all that they need.
{
  tree = import("./tree.y"),
  waiting = import("./waiting.y"),

  settled(result) = if(
    waiting.isPromise(result),
      error("a handler must give the next value, not a promise; put work that waits in the view, with `html.task`"),
    result,
  ),

  // The innermost `html.map` comes first.
  passAll(value, mappers, index) = if(
    index >= host.lengthOf(mappers), value,
    passAll(settled(native.held("mapper", host.itemAt(mappers, index))(value)), mappers, index + 1),
  ),

  exports = {
    draw(value) = tree.draw(value),
    drawPinned(value, pinned) = tree.draw(native.unpin(pinned)),
    react(value, handler, mappers, argument) =
      tree.draw(passAll(settled(native.held("handler", handler)(argument)), mappers, 0)),
  },
}.exports
