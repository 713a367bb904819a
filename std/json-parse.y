// Parses JSON. Every step is a tail call, so a document may be nested to any depth.
//
// The steps pass on the same state. `closer` is the code of the bracket that will end the innermost container, `keys`
// and `values` are what it holds so far, and `outer` is the state around it, or `null` outside every container.
// `layouts` remembers the keys of recent objects, so that objects with the same keys share them.
{
  tokens = import("./json-tokens.y"),
  dynamic = import("./dynamic.y"),

  layoutCount = 256,

  readValue(text, from, closer, keys, values, outer, layouts) = {
    at = tokens.skipSpace(text, from),
    code = tokens.peek(text, at),
    result = if(
      code == 34, {
        string = tokens.string(text, at + 1),
        result = afterValue(string.value, text, string.next, closer, keys, values, outer, layouts),
      }.result,
      code == 45 || tokens.isDigit(code), {
        start = if(code == 45, at + 1, at),
        end = tokens.numberEnd(text, start),
        size = tokens.numberValue(text, start, end),
        result = afterValue(if(code == 45, -size, size), text, end, closer, keys, values, outer, layouts),
      }.result,
      // In ASCII a closing bracket is two after its opening one.
      code == 91 || code == 123, open(
        text, tokens.skipSpace(text, at + 1), code + 2,
        {closer = closer, keys = keys, values = values, outer = outer}, layouts,
      ),
      code == 116, afterValue(true, text, tokens.wordEnd(text, at, "true", 1), closer, keys, values, outer, layouts),
      code == 102, afterValue(false, text, tokens.wordEnd(text, at, "false", 1), closer, keys, values, outer, layouts),
      code == 110, afterValue(null, text, tokens.wordEnd(text, at, "null", 1), closer, keys, values, outer, layouts),
      tokens.fail(text, at, "a value"),
    ),
  }.result,

  open(text, at, closer, outer, layouts) = if(
    tokens.peek(text, at) == closer, close(text, at + 1, closer, [], [], outer, layouts),
    closer == 93, readValue(text, at, closer, [], [], outer, layouts),
    readKey(text, at, [], [], outer, layouts),
  ),

  readKey(text, at, keys, values, outer, layouts) =
    if(tokens.peek(text, at) != 34, tokens.fail(text, at, "a key in double quotes"), {
      key = tokens.string(text, at + 1),
      colon = tokens.skipSpace(text, key.next),
      result = if(
        tokens.peek(text, colon) != 58, tokens.fail(text, colon, "`:`"),
        readValue(text, colon + 1, 125, native.listAppend(keys, key.value), values, outer, layouts),
      ),
    }.result),

  afterValue(value, text, from, closer, keys, values, outer, layouts) = {
    at = tokens.skipSpace(text, from),
    code = tokens.peek(text, at),
    result = if(
      kindOf(outer) == "null", if(code < 0, value, tokens.fail(text, at, "the end of the text")),
      code == closer, close(text, at + 1, closer, keys, native.listAppend(values, value), outer, layouts),
      code != 44, tokens.fail(text, at, if(closer == 93, "`,` or `]`", "`,` or `}`")),
      closer == 93, readValue(text, at + 1, closer, keys, native.listAppend(values, value), outer, layouts),
      readKey(text, tokens.skipSpace(text, at + 1), keys, native.listAppend(values, value), outer, layouts),
    ),
  }.result,

  close(text, at, closer, keys, values, outer, layouts) = if(closer == 93, resume(values, text, at, outer, layouts), {
    slot = cacheSlot(keys),
    known = native.listAt(layouts, slot),
    result = if(
      sameKeys(known.keys, keys), resume(dynamic.create(known, values), text, at, outer, layouts),
      {
        layout = dynamic.layoutOf(keys),
        object = dynamic.createFor(layout, keys, values),
        result = resume(object, text, at, outer, native.listSet(layouts, slot, layout)),
      }.result,
    ),
  }.result),

  resume(value, text, at, state, layouts) =
    afterValue(value, text, at, state.closer, state.keys, state.values, state.outer, layouts),

  cacheSlot(keys) = if(keys.empty, 0, native.and(native.hash(keys.last()) + keys.length, layoutCount - 1)),

  sameKeys(a, b) = native.listLength(a) == native.listLength(b) && sameFrom(a, b, 0),
  sameFrom(a, b, index) =
    index >= native.listLength(a) || native.listAt(a, index) == native.listAt(b, index) && sameFrom(a, b, index + 1),

  exports = {
    parse(text) = readValue(text, 0, -1, [], [], null, native.listFilled(dynamic.layoutOf([]), layoutCount)),
  },
}.exports
