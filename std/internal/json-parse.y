// Parses JSON. Every step is a tail call, so a document may be nested to any depth.
//
// The steps pass on the same state. `values` is one stack of what all the open containers hold so far. `path` has the
// keys of the innermost if it is an object, else it is `null`. `outer` has the `base` of its part of the stack and the
// state around it, or is `null` outside every container. `root` is the path of no keys.
{
  tokens = import("./json-tokens.y"),
  keys = import("./json-keys.y"),

  readValue(source, at, path, values, outer, root) = {
    code = tokens.peek(source, at),
    if(
      code == 34,
        {{value, next} = tokens.string(source, at + 1), afterValue(value, source, next, path, values, outer, root)},
      tokens.startsNumber(code),
        {{value, next} = tokens.number(source, at), afterValue(value, source, next, path, values, outer, root)},
      code == 91 || code == 123,
        readMember(
          source,
          tokens.skipSpace(source, at + 1),
          if(code == 91, null, root),
          values,
          {path = path, base = native.listLength(values), outer = outer},
          root,
        ),
      afterValue(
        if(code == 110, null, code == 116),
        source,
        tokens.wordEnd(source, at, code),
        path,
        values,
        outer,
        root,
      ),
    ),
  },

  closerOf(path) = if(path == null, 93, 125),

  copy(out, values, base, index) = if(
    base + index >= native.listLength(values), out,
    copy(native.listPut(out, index, native.listAt(values, base + index)), values, base, index + 1),
  ),

  container(path, values, base) = {
    items = copy(native.listBlank(native.listLength(values) - base), values, base, 0),
    if(path == null, items, keys.record(path, items)),
  },

  // `at` is at an item, a key or the closing bracket.
  readMember(source, at, path, values, outer, root) = if(
    tokens.peek(source, at) == closerOf(path),
      afterValue(
        container(path, values, outer.base),
        source,
        at + 1,
        outer.path,
        native.listSlice(values, 0, outer.base),
        outer.outer,
        root,
      ),
    path == null, readValue(source, at, null, values, outer, root),
    {
      longer = keys.follow(source, at, path),
      readValue(source, tokens.valueStart(source, at + longer.length), longer, values, outer, root),
    },
  ),

  afterValue(value, source, end, path, values, outer, root) = if(
    outer == null, {value = value, next = end},
    readMember(
      source,
      tokens.nextMember(source, end, closerOf(path)),
      path,
      native.listAppend(values, value),
      outer,
      root,
    ),
  ),

  exports = {
    // Reads the value at `at`, and gives it and the position `next` after it.
    value(source, at, root) = readValue(source, at, null, [], null, root),

    parse(text) = {
      source = tokens.sourceOf(text),
      token = value(source, tokens.skipSpace(source, 0), keys.rootFor(text)),
      tokens.end(source, token.next),
      token.value,
    },
  },
}.exports
