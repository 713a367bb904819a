// Parses JSON. Every step is a tail call, so a document may be nested to any depth.
//
// The steps pass on the same state. `closer` is the code of the bracket that will end the innermost container, `keys`
// and `values` are what it holds so far, and `outer` is the state around it, or `null` outside every container.
//
// `layouts` remembers recent objects' layouts, each under its first key and under its last. An object starts out with
// the keys of the one that began as it does, so `keys` can be longer than `values`: the rest are a guess. While the
// guess holds, no key is copied, and objects with the same keys share one layout.
{
  tokens = import("./json-tokens.y"),
  dynamic = import("./dynamic.y"),

  // `layouts` has this many for first keys, as many for last keys, and then the layout of `{}`.
  slots = 128,
  emptySlot = 2 * slots,

  readValue(text, at, closer, keys, values, outer, layouts) = {
    code = tokens.peek(text, at),
    if(
      code == 34, {
        {value, next} = tokens.string(text, at + 1),
        afterValue(value, text, next, closer, keys, values, outer, layouts),
      },
      tokens.startsNumber(code), {
        {value, next} = tokens.number(text, at),
        afterValue(value, text, next, closer, keys, values, outer, layouts),
      },
      // In ASCII a closing bracket is two after its opening one.
      code == 91 || code == 123,
        open(
          text,
          tokens.skipSpace(text, at + 1),
          code + 2,
          {closer = closer, keys = keys, values = values, outer = outer},
          layouts,
        ),
      afterValue(
        if(code == 110, null, code == 116),
        text,
        tokens.scalarEnd(text, at, code),
        closer,
        keys,
        values,
        outer,
        layouts,
      ),
    ),
  },

  open(text, at, closer, outer, layouts) = if(
    tokens.peek(text, at) == closer, close(text, at + 1, closer, [], [], outer, layouts),
    closer == 93, readValue(text, at, closer, [], [], outer, layouts),
    {
      key = tokens.key(text, at),
      guess = native.listAt(layouts, firstSlot(key.value)).keys,
      keys = if(!guess.empty && native.listAt(guess, 0) == key.value, guess, [key.value]),
      values = native.listWithCapacity(native.min(keys.length, 16)),
      afterKey(text, key.next, keys, values, outer, layouts),
    },
  ),

  readKey(text, at, keys, values, outer, layouts) = {
    end = if(values.length < keys.length, tokens.matchKey(text, at, native.listAt(keys, values.length)), -1),
    if(end >= 0, afterKey(text, end, keys, values, outer, layouts), {
      key = tokens.key(text, at),
      afterKey(text, key.next, native.listAppend(seen(keys, values), key.value), values, outer, layouts),
    }),
  },

  seen(keys, values) = if(keys.length == values.length, keys, native.listSlice(keys, 0, values.length)),

  afterKey(text, end, keys, values, outer, layouts) =
    readValue(text, tokens.valueStart(text, end), 125, keys, values, outer, layouts),

  afterValue(value, text, end, closer, keys, values, outer, layouts) = if(outer == null, {value = value, next = end}, {
    at = tokens.nextMember(text, end, closer),
    longer = native.listAppend(values, value),
    if(
      tokens.peek(text, at) == closer, close(text, at + 1, closer, keys, longer, outer, layouts),
      closer == 93, readValue(text, at, closer, keys, longer, outer, layouts),
      readKey(text, at, keys, longer, outer, layouts),
    ),
  }),

  close(text, at, closer, keys, values, outer, layouts) = if(
    closer == 93, resume(values, text, at, outer, layouts),
    values.empty, resume(dynamic.create(native.listAt(layouts, emptySlot), values), text, at, outer, layouts),
    closeObject(text, at, seen(keys, values), values, outer, layouts),
  ),

  closeObject(text, at, keys, values, outer, layouts) = {
    guess = native.listAt(layouts, firstSlot(native.listAt(keys, 0))),
    if(sameKeys(guess.keys, keys), resume(dynamic.create(guess, values), text, at, outer, layouts), {
      slot = lastSlot(keys),
      known = native.listAt(layouts, slot),
      layout = if(sameKeys(known.keys, keys), known, dynamic.layoutOf(keys)),
      remembered = native.listSet(native.listSet(layouts, slot, layout), firstSlot(native.listAt(keys, 0)), layout),
      resume(dynamic.createFor(layout, keys, values), text, at, outer, remembered),
    }),
  },

  resume(value, text, at, state, layouts) =
    afterValue(value, text, at, state.closer, state.keys, state.values, state.outer, layouts),

  firstSlot(key) = native.and(native.hash(key), slots - 1),
  lastSlot(keys) = slots + native.and(native.hash(native.listAt(keys, keys.length - 1)) + keys.length, slots - 1),

  sameKeys(a, b) = native.listLength(a) == native.listLength(b) && sameFrom(a, b, 0),
  sameFrom(a, b, index) =
    index >= native.listLength(a) || native.listAt(a, index) == native.listAt(b, index) && sameFrom(a, b, index + 1),

  exports = {
    // Reads the value at `at`, and gives it and the position `next` after it.
    value(text, at) = readValue(text, at, -1, [], [], null, native.listFilled(dynamic.layoutOf([]), emptySlot + 1)),

    parse(text) = {token = value(text, tokens.skipSpace(text, 0)), tokens.end(text, token.next), token.value},
  },
}.exports
