// The module "json".
{
  // The value that the text spells: objects become records, and arrays lists.
  parse(text) = import("./internal/json-parse.y").parse(expect.string(text)),

  // As `parse`, but the text must have the form of `example`, and the value has its type.
  decode(text, example) = import("./internal/json-decode.y").decode(expect.string(text), example),

  // In an example: a value that may be missing or `null`, and is then `otherwise`.
  optional(example, otherwise = null) = Optional{_example = example, _otherwise = otherwise},

  // In an example: a value of any kind.
  any = Any{_isAny = true},

  // The value's data as JSON, with `indent` spaces for each level, or on one line.
  stringify(value, indent = 0) = import("./internal/json-write.y").write(
    value,
    import("./internal/check.y").count(expect.number(indent), "the indent"),
  ),
}
