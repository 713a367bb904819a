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
  pathTo(source, target, at, path) = if(
    at == target, path,
    search(source, target, tokens.skipSpace(source, at + 1), tokens.peek(source, at) + 2, 0, path),
  ),

  search(source, target, at, closer, index, path) = {
    start = if(closer == 93, at, tokens.valueStart(source, tokens.keyEnd(source, at))),
    end = skip.valueEnd(source, start),
    if(
      end <= target, search(source, target, tokens.nextMember(source, end, closer), closer, index + 1, path),
      closer == 93, pathTo(source, target, start, `${path}[${host.numberText(index)}]`),
      pathTo(source, target, start, memberPath(path, tokens.key(source, at).value)),
    ),
  },

  // Text that is not JSON at all is reported as such, wherever the fault is.
  pathOf(source, target) = {
    start = tokens.skipSpace(source, 0),
    tokens.end(source, skip.valueEnd(source, start)),
    pathTo(source, target, start, ""),
  },

  found(source, at) = {
    code = tokens.peek(source, at),
    if(
      code == 91, "an array",
      code == 123, "an object",
      {
        written = native.substring(source.text, at, tokens.scalarEnd(source, at, code)),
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

  fail(source, at, path, problem) =
    error(`the JSON does not fit at ${if(path.empty, "the top", path)} (${place.of(source.text, at)}): ${problem}`),

  exports = {
    value(source, at, wanted) =
      fail(source, at, pathOf(source, at), `expected ${wanted}, but found ${found(source, at)}`),

    // `at` is the start of the object.
    missing(source, at, key, example) =
      fail(source, at, memberPath(pathOf(source, at), key), `expected ${wantedBy(example)}, but the key is missing`),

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
