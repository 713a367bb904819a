// Deep comparison for `assert.equal`. The pairs still to compare wait in a list, so any depth is safe.
{
  fields = import("./fields.y"),

  // As the value would be written inside a list, so that a string has its quotes.
  written(value) = if(kindOf(value) == "string", host.quote(value), show(value)),
  brief(value) = shortened(written(value)),
  shortened(text) = if(text.length > 200, text.slice(0, 200) + "…", text),

  differ(path, problem) = error("the values differ" + place(path) + ": " + problem),
  place(path) = if(path == "", "", path.length > 200, " at …" + path.slice(-200), " at " + path),
  mismatch(path, actual, expected) = differ(path, "expected " + brief(expected) + ", but got " + brief(actual)),

  // Long strings are shown from a little before the first difference.
  stringMismatch(path, actual, expected, index) = if(
    index < actual.length && index < expected.length && actual.codeAt(index) == expected.codeAt(index),
      stringMismatch(path, actual, expected, index + 1),
    index < 100, mismatch(path, actual, expected),
    mismatch(path + ".slice(" + show(index - 20) + ")", actual.slice(index - 20), expected.slice(index - 20)),
  ),

  pair(path, actual, expected) = {path = path, actual = actual, expected = expected},

  // Gives the pairs of parts that must be equal too, or raises an error.
  partsOf(path, actual, expected) = if(
    kindOf(actual) == "number" && kindOf(expected) == "number",
      if(actual == expected || actual != actual && expected != expected, [], mismatch(path, actual, expected)),
    kindOf(actual) == "string" && kindOf(expected) == "string",
      if(actual == expected, [], stringMismatch(path, actual, expected, 0)),
    kindOf(actual) == "boolean" && kindOf(expected) == "boolean",
      if(if(actual, expected, !expected), [], mismatch(path, actual, expected)),
    kindOf(actual) == "list" && kindOf(expected) == "list", itemPairs(path, actual, expected),
    has(actual, "_byteCount") && has(expected, "_byteCount"), [pair(path + ".hex()", actual.hex(), expected.hex())],
    has(actual, "_compared") && has(expected, "_compared") && native.recordName(actual) == native.recordName(expected),
      [pair(path, actual._compared(), expected._compared())],
    has(actual, "_compared") || has(expected, "_compared"), mismatch(path, actual, expected),
    kindOf(actual) == "record" && kindOf(expected) == "record", fieldPairs(path, actual, expected),
    kindOf(actual) == "dict" && kindOf(expected) == "dict", entryPairs(path, actual, expected),
    kindOf(actual) == "view" && kindOf(expected) == "view",
      [pair(path, import("./painting.y").markupOf(actual), import("./painting.y").markupOf(expected))],
    kindOf(actual) == "null" && kindOf(expected) == "null", [],
    kindOf(actual) == "host" && kindOf(expected) == "host",
      if(actual._isSame(expected), [], differ(path, "they are two different host values")),
    differ(path, "expected " + withKind(expected) + ", but got " + withKind(actual)),
  ),

  withKind(value) = if(kindOf(value) == "null", "null", "the " + kindOf(value) + " " + brief(value)),

  itemPairs(path, actual, expected) = if(
    actual.length == expected.length,
      actual.mapIndexed({(item, index) = pair(path + ".at(" + show(index) + ")", item, expected.at(index))}),
    differ(path, "expected " + counted(expected) + ", but got " + counted(actual)),
  ),

  counted(list) = show(list.length) + if(list.length == 1, " item, ", " items, ") + brief(list),

  fieldPairs(path, actual, expected) = {
    pairs = native.foldFields(expected, [], {
      (found, key, wanted) = found.append(
        fields.lookUp(actual, key, {(value) = pair(path + "." + host.keyText(key), value, wanted)}, null)
          ?? differ(path, "the field `" + key + "` is missing from " + brief(actual)),
      ),
    }),
    extra = fields.keys(actual).find({(key) = !fields.lookUp(expected, key, {(value) = true}, false)}),
    if(extra == null, pairs, differ(path, "the field `" + extra + "` is not expected")),
  },

  // Asking a dict of strings for a number would be a type error.
  holds(table, kinds, key) = kinds.contains(kindOf(key)) && table.has(key),

  keyKinds(table) =
    table.fold([], {(kinds, key, value) = if(kinds.contains(kindOf(key)), kinds, kinds.append(kindOf(key)))}),

  entryPairs(path, actual, expected) = {
    kinds = keyKinds(actual),
    pairs = expected.fold([], {
      (found, key, wanted) = if(
        holds(actual, kinds, key), found.append(pair(path + ".get(" + brief(key) + ")", actual.get(key), wanted)),
        differ(path, "the key " + brief(key) + " is missing from " + brief(actual)),
      ),
    }),
    if(actual.size == expected.size, pairs, mismatch(path, actual, expected)),
  },

  // `waiting` holds, for each level further out, the pairs that are left there.
  walk(pairs, waiting) = if(
    !pairs.empty, descend(partsOf(pairs.item.path, pairs.item.actual, pairs.item.expected), pairs.next, waiting),
    waiting.empty, true,
    walk(waiting.item, waiting.next),
  ),

  descend(parts, rest, waiting) = if(parts.empty, walk(rest, waiting), walk(parts, waiting.prepend(rest))),

  exports = {
    same(actual, expected) = try({() = walk(partsOf("", actual, expected), [])}, {
      (problem) = import("./testing.y").differ(actual, expected, problem.message),
    }),
  },
}.exports
