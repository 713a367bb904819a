// The `Event` that a handler gets.
{
  addEntries(out, entries, index) = if(
    index >= host.lengthOf(entries), out,
    addEntries(
      out.set(host.formEntryPart(entries, index, 0), host.formEntryPart(entries, index, 1)),
      entries,
      index + 1,
    ),
  ),

  eventFrom(event) = Event{
    type = host.eventType(event),
    value = host.eventValue(event),
    checked = host.eventChecked(event),
    key = host.eventKey(event),

    // Where the pointer is, in CSS pixels from the top left corner of the element that has the handler.
    pointer() = {x = host.pointerOffset(event, true), y = host.pointerOffset(event, false)},

    // Which of these keys are down.
    modifiers() = {
      shift = host.isModifierDown(event, "shiftKey"),
      control = host.isModifierDown(event, "ctrlKey"),
      alt = host.isModifierDown(event, "altKey"),
      meta = host.isModifierDown(event, "metaKey"),
    },

    // A dict of the entries of the form that the event came from.
    form() = addEntries(dict(), host.formEntries(event), 0),

    // Keeps the browser from doing what it would for this event.
    preventDefault() = host.preventDefault(event),

    // The browser's own event, as a host value.
    native() = import("./from-js.y").wrap(event),
  },

  exports = {
    // A handler may leave out its parameter.
    call(handler, argument) = native.offer(handler, argument),

    handle(handler, event) = call(handler, eventFrom(event)),

    fail(onError, message) = call(onError, Error{message = host.jobFailure(message)}),

    // For the checker, a handler counts as called.
    suppose(handler) = native.suppose({() = handle(handler, host.jsNull())}),
  },
}.exports
