// The module "json".
{
  // The value that the text spells: objects become records, and arrays lists.
  parse(text) = import("./internal/json-parse.y").parse(expect.string(text)),

  // The value's data as JSON, with `indent` spaces for each level, or on one line.
  stringify(value, indent = 0) =
    import("./internal/json-write.y").write(value, import("./internal/check.y").count(expect.number(indent), "the indent")),
}
