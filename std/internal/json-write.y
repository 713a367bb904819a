// Writes JSON. `margin` is what starts a line at the current level, and `step` what each level adds to it.
{
  deep = import("./deep.y"),

  simple(value) = if(
    kindOf(value) == "string", host.jsonString(value),
    kindOf(value) == "number" && value - value == 0, host.jsonNumber(value),
    kindOf(value) == "number", error("JSON has no way to write the number " + host.jsonNumber(value)),
    kindOf(value) == "boolean", if(value, "true", "false"),
    kindOf(value) == "null", "null",
    error("JSON has no way to write a " + kindOf(value) + " value"),
  ),

  keyText(key) = if(
    kindOf(key) == "string", host.jsonString(key),
    kindOf(key) == "number", '"' + simple(key) + '"',
    error("JSON needs the keys of a dict to be strings or numbers, not a " + kindOf(key)),
  ),

  part(out, value, margin, step, depth, holes) = if(
    kindOf(value) != "record" && kindOf(value) != "list" && kindOf(value) != "dict", out + simple(value),
    !native.isRecursive(value) || depth < deep.limit, whole(out, value, margin, step, depth + 1, holes),
    deep.postpone(out, holes, writer(value, margin, step)),
  ),

  writer(value, margin, step) = {(depth, holes) = whole("", value, margin, step, depth, holes)},

  whole(out, value, margin, step, depth, holes) = if(
    has(value, "_json"), out + value._json(),
    kindOf(value) != "list", object(out, value, margin, step, depth, holes),
    value.empty, out + "[]",
    items(out + "[", value, 0, margin + step, step, depth, holes) + margin + "]",
  ),

  items(out, list, index, margin, step, depth, holes) = if(index >= native.listLength(list), out, {
    written = part(if(index == 0, out, out + ",") + margin, native.listAt(list, index), margin, step, depth, holes),
    result = items(deep.paced(written, index, holes), list, index + 1, margin, step, depth, holes),
  }.result),

  object(out, source, margin, step, depth, holes) = {
    inner = margin + step,
    colon = if(step == "", ":", ": "),
    add(sofar, key, value) = {
      text = part(sofar.text + sofar.separator + inner + keyText(key) + colon, value, inner, step, depth, holes),
      separator = ",",
    },
    start = {text = out + "{", separator = ""},
    members = if(kindOf(source) == "dict", source.fold(start, add), native.foldFields(source, start, add)),
    result = if(members.separator == "", members.text, members.text + margin) + "}",
  }.result,

  exports = {
    write(value, indent) = if(
      kindOf(value) != "record" && kindOf(value) != "list" && kindOf(value) != "dict", simple(value),
      indent == 0, deep.write(writer(value, "", "")),
      deep.write(writer(value, native.fromCodePoint(10), host.repeatText(" ", indent))),
    ),
  },
}.exports
