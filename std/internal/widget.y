// What `mount` calls. Each method gets the file's value first, and gives the tree to show.
//
// Nothing holds on to the mounted value: the handlers in its tree have captured all that they need.
{
  tree = import("./tree.y"),

  eventFrom(event) = Event{
    type = host.eventType(event),
    value = host.eventValue(event),
    checked = host.eventChecked(event),
    key = host.eventKey(event),
  },

  handle(pinned, event) = if(has(pinned, "_handler"), native.apply(pinned._handler, [event]), error("no handler")),

  pass(value, pinned) = if(has(pinned, "_mapper"), pinned._mapper(value), error("no function to map with")),

  // The innermost `html.map` comes first.
  passAll(value, mappers, index) = if(
    index >= host.lengthOf(mappers), value,
    passAll(pass(value, native.unpin(host.itemAt(mappers, index))), mappers, index + 1),
  ),

  exports = {
    draw(value) = tree.draw(value),
    drawPinned(value, pinned) = tree.draw(native.unpin(pinned)),
    react(value, handler, mappers, event) =
      tree.draw(passAll(handle(native.unpin(handler), eventFrom(event)), mappers, 0)),
  },
}.exports
