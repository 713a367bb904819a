// Values as HTML.
{
  deep = import("./deep.y"),

  simple(value) = if(
    kindOf(value) == "string", host.escapeHtml(value),
    kindOf(value) == "view", import("./painting.y").markupOf(value),
    kindOf(value) == "host", "&lt;host&gt;",
    import("./render-text.y").render(value),
  ),

  // A value inside another.
  part(out, value, depth, holes) = if(
    kindOf(value) != "record" && kindOf(value) != "list" && kindOf(value) != "dict", out + simple(value),
    !native.isRecursive(value) || depth < deep.limit, whole(out, value, depth + 1, holes),
    deep.postpone(out, holes, writer(value)),
  ),

  writer(value) = {(depth, holes) = whole("", value, depth, holes)},

  whole(out, value, depth, holes) = if(
    kindOf(value) == "list", items(out + "<ul>", value, 0, depth, holes) + "</ul>",
    kindOf(value) == "dict", entries(out + "<dl>", value, depth, holes) + "</dl>",
    kindOf(value) != "record", out + simple(value),
    native.hasCustomRender(value), whole(out, value.Render({format = "html"}), depth, holes),
    described(out, value, depth, holes),
  ),

  described(out, record, depth, holes) =
    fields(out + opening(native.recordName(record)), record, depth, holes) + "</dl>",

  // A record's name is a name of Y, so it needs no escaping.
  opening(name) = if(name == "", "<dl>", '<dl data-name="' + name + '">'),

  items(out, list, index, depth, holes) = if(index >= native.listLength(list), out, {
    written = part(out + "<li>", native.listAt(list, index), depth, holes) + "</li>",
    items(deep.paced(written, index, holes), list, index + 1, depth, holes),
  }),

  fields(out, record, depth, holes) = native.foldFields(record, out, {
    (text, key, value) = part(text + ("<dt>" + host.escapeHtml(key) + "</dt><dd>"), value, depth, holes) + "</dd>",
  }),

  entries(out, table, depth, holes) = table.fold(out, {
    (text, key, value) = part(part(text + "<dt>", key, depth, holes) + "</dt><dd>", value, depth, holes) + "</dd>",
  }),

  exports = {
    renderFields(record) = deep.write({(depth, holes) = described("", record, depth, holes)}),

    render(value) = if(
      kindOf(value) == "record" && native.hasCustomRender(value), render(value.Render({format = "html"})),
      kindOf(value) == "record" || kindOf(value) == "list" || kindOf(value) == "dict", deep.write(writer(value)),
      simple(value),
    ),
  },
}.exports
