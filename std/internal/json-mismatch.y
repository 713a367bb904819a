// The errors of `json.decode`. The path to a value is worked out only here, from its position.
{
  tokens = import("./json-tokens.y"),
  skip = import("./json-skip.y"),
  place = import("./text-place.y"),

  memberPath(path, key) = {
    written = host.keyText(key),
    if(written != key, `${path}[${host.jsonString(key)}]`, path.empty, key, `${path}.${key}`),
  },

  // `target` is in the value at `at`, or is that value.
  pathTo(text, target, at, path) =
    if(at == target, path, search(text, target, tokens.skipSpace(text, at + 1), tokens.peek(text, at) + 2, 0, path)),

  search(text, target, at, closer, index, path) = {
    start = if(closer == 93, at, tokens.valueStart(text, tokens.keyEnd(text, at))),
    end = skip.valueEnd(text, start),
    if(
      end <= target, search(text, target, tokens.nextMember(text, end, closer), closer, index + 1, path),
      closer == 93, pathTo(text, target, start, `${path}[${host.numberText(index)}]`),
      pathTo(text, target, start, memberPath(path, tokens.key(text, at).value)),
    ),
  },

  // Text that is not JSON at all is reported as such, wherever the fault is.
  pathOf(text, target) = {
    start = tokens.skipSpace(text, 0),
    tokens.end(text, skip.valueEnd(text, start)),
    pathTo(text, target, start, ""),
  },

  found(text, at) = {
    code = tokens.peek(text, at),
    if(
      code == 91, "an array",
      code == 123, "an object",
      {
        written = native.substring(text, at, tokens.scalarEnd(text, at, code)),
        brief = if(written.length > 40, written.slice(0, 40) + "…", written),
        if(code == 34, "the string " + brief, tokens.startsNumber(code), "the number " + brief, brief),
      },
    ),
  },

  wantedBy(example) = if(
    has(example, "_isAny"), "a value",
    kindOf(example) == "list", "an array",
    kindOf(example) == "record", "an object",
    "a " + kindOf(example),
  ),

  fail(text, at, path, problem) =
    error(`the JSON does not fit at ${if(path.empty, "the top", path)} (${place.of(text, at)}): ${problem}`),

  exports = {
    value(text, at, wanted) = fail(text, at, pathOf(text, at), `expected ${wanted}, but found ${found(text, at)}`),

    // `at` is the start of the object.
    missing(text, at, key, example) =
      fail(text, at, memberPath(pathOf(text, at), key), `expected ${wantedBy(example)}, but the key is missing`),

    example(kind) = error(
      "an example for `json.decode` cannot hold " + if(kind == "null", "`null`", "a " + kind)
        + "; use `json.optional(example)` for a value that may be null, or `json.any`",
    ),

    listExample(length) = error(
      "a list in an example for `json.decode` must have one item, as in `[0]` or `[json.any]`, but this one has "
        + host.numberText(length),
    ),
  },
}.exports
