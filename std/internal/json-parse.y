// Parses JSON. Every step is a tail call, so a document may be nested to any depth.
//
// The steps pass on the same state. `values` is what the innermost container holds so far, and `path` has its keys if
// it is an object, else it is `null`. `outer` is the state around it, or `null` outside every container. `root` is the
// path of no keys.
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
        open(
          source,
          tokens.skipSpace(source, at + 1),
          if(code == 91, null, root),
          {path = path, values = values, outer = outer},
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

  open(source, at, path, outer, root) = readMember(
    source,
    at,
    path,
    if(tokens.peek(source, at) == closerOf(path), [], native.listWithCapacity(4)),
    outer,
    root,
  ),

  // `at` is at an item, a key or the closing bracket.
  readMember(source, at, path, values, outer, root) = if(
    tokens.peek(source, at) == closerOf(path),
      afterValue(
        if(path == null, values, keys.record(path, values)),
        source,
        at + 1,
        outer.path,
        outer.values,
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
    // Reads the value at `at`, and gives it and the position `next` after it. `root` is for this source alone.
    value(source, at, root) = readValue(source, at, null, [], null, root),

    parse(text) = {
      source = tokens.sourceOf(text),
      token = value(source, tokens.skipSpace(source, 0), keys.root()),
      tokens.end(source, token.next),
      token.value,
    },
  },
}.exports
