// Builds views that are only their markup, for a module that cannot mount a widget. tree.y has the same methods.
{
  asHtml = import("./render-html.y"),
  events = import("./events.y"),

  attribute(out, name, role, value) = if(
    role == "handler" || role == "key", out,
    kindOf(value) == "string", out + (" " + name + '="') + host.escapeHtml(value) + '"',
    kindOf(value) == "number", out + (" " + name + '="') + host.numberText(value) + '"',
    kindOf(value) != "boolean", out,
    host.takesWords(name), out + (" " + name) + if(value, '="true"', '="false"'),
    if(value, out + (" " + name), out),
  ),

  opening(tag, attributes) = native.foldFields(attributes, "<" + tag, {
    (out, name, value) = attribute(out, name, host.attributeRole(name), value),
  }) + ">",

  // The start tag and the content of an element whose `value` may belong in the second.
  ruledParts(tag, attributes, content) = native.foldFields(attributes, {start = "<" + tag, content = content}, {
    (parts, name, value) = if(
      host.isContentValue(tag, name), {start = parts.start, content = withValue(tag, parts.content, value)},
      {start = attribute(parts.start, name, host.attributeRole(name), value), content = parts.content},
    ),
  }),

  withValue(tag, content, value) = if(
    kindOf(value) == "string", host.contentWithValue(tag, content, value),
    kindOf(value) == "number", host.contentWithValue(tag, content, host.numberText(value)),
    kindOf(value) == "boolean" && value, host.contentWithValue(tag, content, ""),
    content,
  ),

  // Adds `fn(child)` for each child from `index` on.
  addChildren(out, children, index, fn) = if(
    index >= native.listLength(children), out,
    addChildren(addChild(out, native.listAt(children, index), fn), children, index + 1, fn),
  ),

  addChild(out, child, fn) = if(kindOf(child) == "list", splice(out, child, 0, null, fn), out + fn(child)),

  // The same for a nested list. `outer` says where to go on in the lists around it.
  splice(out, items, index, outer, fn) = if(
    index < native.listLength(items), spliceItem(out, native.listAt(items, index), items, index + 1, outer, fn),
    outer == null, out,
    splice(out, outer.items, outer.index, outer.outer, fn),
  ),

  spliceItem(out, item, items, index, outer, fn) = if(
    kindOf(item) == "list", splice(out, item, 0, {items = items, index = index, outer = outer}, fn),
    splice(out + fn(item), items, index, outer, fn),
  ),

  nothing() = View{_markup = "", _isRaw = true},

  exports = {
    element(tag, attributes, children) =
      View{_markup = addChildren(opening(tag, attributes), children, 0, asHtml.render) + ("</" + tag + ">")},

    void(tag, attributes) = View{_markup = opening(tag, attributes)},

    ruled(tag, attributes, children) = {
      {start, content} = ruledParts(tag, attributes, addChildren("", children, 0, asHtml.render)),
      View{_markup = start + ">" + host.keepLeadingLine(tag, content) + ("</" + tag + ">")},
    },

    // Only a mounted widget calls handlers and runs effects. The checker, which uses this file, supposes that it does.
    map(value, fn) = {native.supposeCalled(fn), view(value)},
    none() = nothing(),
    task(key, job, onDone, onError) = {
      native.suppose({() = events.call(onDone, import("./waiting.y").wait(job()))}),
      native.suppose({() = if(onError == null, null, events.fail(onError, host.jsNull()))}),
      nothing(),
    },
    every(ms, handler) = {native.suppose({() = events.call(handler, ms)}), nothing()},
    on(type, handler) = {events.suppose(handler), nothing()},

    // The built-in `Render` in the format "widget".
    view(value) = View{_markup = asHtml.render(value)},
    viewFields(record) = View{_markup = asHtml.renderFields(record)},

    markup(value) = asHtml.render(value),

    // `fn(child)` for each child, joined.
    join(children, fn) = addChildren("", children, 0, fn),
  },
}.exports
