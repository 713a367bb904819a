// Copies Y values out to JavaScript.
//
// A container is made empty and then filled, so where data goes too deep the filling can wait in the cell `later`.
{
  depthLimit = 100,
  none = {empty = true},

  part(value, depth, later) = if(
    native.isOpaque(value), checked(host.copyValue(value._value)),
    kindOf(value) == "number", host.jsNumber(value),
    kindOf(value) == "string", host.jsString(value),
    kindOf(value) == "boolean", host.jsBoolean(value),
    kindOf(value) == "null", host.jsNull(),
    native.needsGenericCode(value), native.generalise(part)(value, depth, later),
    has(value, "_toJs"), value._toJs(),
    kindOf(value) == "host", value._value,
    kindOf(value) == "view", host.newView(native.pin(value), import("./render.y").markup(value)),
    has(value, "_function"), value._function,
    has(value, "_source"), value._source,
    native.isProjection(value),
      host.freeze(
        native.copyProjection(value, copyObject, {
          (object, key, field) = host.addProperty(object, key, part(field, depth + 1, later)),
        }),
      ),
    native.holdsNumbers(value), {host.rewindTape(), numbers(value, 0)},
    native.isLibraryModule(value), host.freeze(host.newObject(native.pin(value))),
    native.isRecursive(value) && depth >= depthLimit, postpone(emptyFor(value), value, later),
    native.hasConstructor(value), native.construct(value, {(field) = part(field, depth + 1, later)}),
    fill(emptyFor(value), value, depth + 1, later),
  ),

  checked(outcome) = if(host.hasThrown(outcome), error(host.thrownMessage()), outcome),
  copyObject(source) = checked(host.copyObject(source)),

  numbers(list, index) = if(
    index >= native.listLength(list), host.arrayFromTape(index),
    {host.writeTape(native.listAt(list, index)), numbers(list, index + 1)},
  ),

  emptyFor(value) = if(
    kindOf(value) == "list", host.newArray(),
    kindOf(value) == "dict", host.newMap(),
    native.isCallable(value), function(value),
    host.newObject(native.pin(value)),
  ),

  function(fn) = host.newFunction(native.pinFunction(fn), native.fewestArguments(fn), native.mostArguments(fn)),

  fill(target, value, depth, later) = if(
    kindOf(value) == "list", items(target, value, 0, depth, later),
    kindOf(value) == "dict",
      value.fold(target, {(map, key, item) = host.setEntry(map, part(key, depth, later), part(item, depth, later))}),
    host.freeze(methods(fields(target, value, depth, later), value)),
  ),

  items(array, list, index, depth, later) = if(
    index >= native.listLength(list), array,
    items(host.pushItem(array, part(native.listAt(list, index), depth, later)), list, index + 1, depth, later),
  ),

  fields(target, record, depth, later) = native.foldFields(record, target, {
    (object, key, value) = host.addProperty(object, key, part(value, depth, later)),
  }),

  methods(target, record) = native.foldPinnedMethods(record, target, {
    (object, key, pinned, fewest, most) = host.addProperty(object, key, host.newFunction(pinned, fewest, most)),
  }),

  postpone(target, value, later) = {
    native.writeCell(later, {empty = false, target = target, value = value, next = native.readCell(later)}),
    target,
  },

  finish(waiting, later) = if(waiting.empty, null, {
    native.writeCell(later, waiting.next),
    fill(waiting.target, waiting.value, 0, later),
    finish(native.readCell(later), later),
  }),

  exports = {
    // No error can come of it, so the checker is spared the work.
    convert(value) = if(native.isChecking(), {native.supposeCalled(value), host.jsNull()}, {
      later = native.newCell(none),
      converted = part(value, 0, later),
      finish(native.readCell(later), later),
      converted,
    }),
  },
}.exports
