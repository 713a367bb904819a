// Writes JSON to the host's buffer `out`. `margin` is the number of spaces at the current level, and `step` what each
// level adds to it.
{
  deep = import("./deep.y"),

  finite(number) =
    if(number - number == 0, number, error("JSON has no way to write the number " + host.jsonNumber(number))),

  scalar(out, value) = if(
    kindOf(value) == "string", host.writeJsonString(out, value),
    kindOf(value) == "number", host.writeJsonNumber(out, finite(value)),
    kindOf(value) == "boolean", host.writeAscii(out, if(value, "true", "false")),
    kindOf(value) == "null", host.writeAscii(out, "null"),
    error("JSON has no way to write a " + kindOf(value) + " value"),
  ),

  keyText(key) = if(
    kindOf(key) == "string", key,
    kindOf(key) == "number", host.jsonNumber(finite(key)),
    error("JSON needs the keys of a dict to be strings or numbers, not a " + kindOf(key)),
  ),

  // How the host is told the start of a line.
  spaces(margin, step) = if(step == 0, -1, margin),

  // What comes before a member: `opener` is the code of the container's bracket, and `count` members came before.
  separator(count, opener) = if(count == 0, opener, 44),

  close(out, count, opener, margin, step) = host.writeCloser(out, opener, count == 0, spaces(margin, step)),

  part(out, value, margin, step, depth, holes) = if(
    kindOf(value) != "record" && kindOf(value) != "list" && kindOf(value) != "dict", scalar(out, value),
    !native.isRecursive(value) || depth < deep.limit, whole(out, value, margin, step, depth + 1, holes),
    {deep.postpone(host.takeJsonText(out), holes, writer(out, value, margin, step)), null},
  ),

  writer(out, value, margin, step) = {
    (depth, holes) = {part(out, value, margin, step, depth, holes), host.takeJsonText(out)},
  },

  whole(out, value, margin, step, depth, holes) = if(
    has(value, "_json"), host.writeAscii(out, value._json()),
    kindOf(value) == "list", items(out, value, 0, margin, step, depth, holes),
    object(out, value, margin, step, depth, holes),
  ),

  items(out, list, index, margin, step, depth, holes) = if(
    index >= native.listLength(list), close(out, index, 91, margin, step),
    {
      host.writeSeparator(out, separator(index, 91), spaces(margin + step, step)),
      part(out, native.listAt(list, index), margin + step, step, depth, holes),
      items(out, list, index + 1, margin, step, depth, holes),
    },
  ),

  object(out, source, margin, step, depth, holes) = {
    add(count, key, value) = {
      host.writeKey(out, separator(count, 123), spaces(margin + step, step), keyText(key)),
      part(out, value, margin + step, step, depth, holes),
      count + 1,
    },
    close(out, if(kindOf(source) == "dict", source.fold(0, add), native.foldFields(source, 0, add)), 123, margin, step),
  },

  exports = {
    write(value, indent) = deep.write(writer(host.newJsonText(), value, 0, indent)),
  },
}.exports
