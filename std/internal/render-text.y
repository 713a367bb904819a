// Values as text.
{
  deep = import("./deep.y"),

  simple(value) = if(
    kindOf(value) == "string", value,
    kindOf(value) == "number", host.numberText(value),
    kindOf(value) == "boolean", if(value, "true", "false"),
    kindOf(value) == "null", "null",
    kindOf(value) == "view", import("./painting.y").markupOf(value),
    "<host>",
  ),

  // A value inside another.
  part(out, value, depth, holes) = if(
    kindOf(value) == "string", out + host.quote(value),
    kindOf(value) != "record" && kindOf(value) != "list" && kindOf(value) != "dict", out + simple(value),
    !native.isRecursive(value) || depth < deep.limit, whole(out, value, depth + 1, holes),
    deep.postpone(out, holes, writer(value)),
  ),

  writer(value) = {(depth, holes) = whole("", value, depth, holes)},

  whole(out, value, depth, holes) = if(
    kindOf(value) == "list", items(out + "[", value, 0, depth, holes) + "]",
    kindOf(value) == "dict", entries(out + "Dict{", value, depth, holes) + "}",
    kindOf(value) != "record", out + simple(value),
    native.hasCustomRender(value), whole(out, value.Render({format = "text"}), depth, holes),
    braced(out, value, depth, holes),
  ),

  braced(out, record, depth, holes) = fields(out + (native.recordName(record) + "{"), record, depth, holes) + "}",

  items(out, list, index, depth, holes) = if(index >= native.listLength(list), out, {
    written = part(if(index == 0, out, out + ", "), native.listAt(list, index), depth, holes),
    items(deep.paced(written, index, holes), list, index + 1, depth, holes),
  }),

  fields(out, record, depth, holes) = native.foldFields(record, {text = out, separator = ""}, {
    (sofar, key, value) = {
      text = part(sofar.text + (sofar.separator + host.keyText(key) + " = "), value, depth, holes),
      separator = ", ",
    },
  }).text,

  entries(out, table, depth, holes) = table.fold({text = out, separator = ""}, {
    (sofar, key, value) = {
      text = part(part(sofar.text + sofar.separator, key, depth, holes) + " = ", value, depth, holes),
      separator = ", ",
    },
  }).text,

  exports = {
    renderFields(record) = deep.write({(depth, holes) = braced("", record, depth, holes)}),

    render(value) = if(
      kindOf(value) == "record" && native.hasCustomRender(value), render(value.Render({format = "text"})),
      kindOf(value) == "record" || kindOf(value) == "list" || kindOf(value) == "dict", deep.write(writer(value)),
      simple(value),
    ),
  },
}.exports
