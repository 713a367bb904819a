// Builds the views of elements, and keeps text from becoming markup or script.
//
// The host's tests of tags and attribute names are pure, so for literal ones they are made at compile time.
{
  painting = import("./painting.y"),
  asHtml = import("./render-html.y"),

  // Attributes

  attribute(out, tag, name, role, value) = if(
    role == "invalid", error(host.quote(name) + " is not a valid attribute name"),
    role == "srcdoc", error("the attribute `srcdoc` is not allowed, because its text would be read as markup"),
    role == "handler", if(isHandler(value), out, error("`" + name + "` must be a callable record or `false`")),
    role == "key", out,
    kindOf(value) == "string", out + (" " + name + '="') + host.escapeHtml(allowed(tag, name, role, value)) + '"',
    kindOf(value) == "number", out + (" " + name + '="') + host.numberText(value) + '"',
    kindOf(value) == "boolean", if(value, out + (" " + name), out),
    error("the attribute `" + name + "` must be a string, a number or a boolean, not " + described(value)),
  ),

  described(value) = if(kindOf(value) == "null", "null; `false` leaves it out", "a " + kindOf(value)),

  isHandler(value) = if(kindOf(value) == "boolean", !value, native.isCallable(value)),

  allowed(tag, name, role, text) = if(
    role == "url" && host.isScriptUrl(text, host.allowsDataUrl(tag, name)),
      error("the URL in `" + name + "` could run a script: it cannot be `javascript:`, `vbscript:` or `data:`"),
    role == "http-equiv" && host.isRefresh(text), error("an `http-equiv` of `refresh` is not allowed"),
    role == "attributename" && host.namesGuardedAttribute(text),
      error("`attributeName` cannot name a handler or an attribute that holds a URL"),
    text,
  ),

  refuseRepeat(name) = if(name == "", null, error("the attribute `" + name + "` is given twice")),

  refuseHandlerMethod(name) = if(
    host.attributeRole(name) != "handler", null,
    error("a handler must be a data field: write `" + name + " = {(event) = …}`"),
  ),

  // The start tag.
  opening(tag, attributes) = {
    text = native.foldFields(attributes, "<" + tag, {
      (out, name, value) = attribute(out, tag, name, host.attributeRole(name), value),
    }),
    names = native.foldFields(attributes, "", {(out, name, value) = out + " " + name}),
    once = refuseRepeat(host.repeatedName(names)),
    methods = native.foldMethods(attributes, null, {(nothing, name, method) = refuseHandlerMethod(name)}),
    result = text + ">",
  }.result,

  // Children

  // Adds `fn(child)` for each child from `index` on.
  addChildren(out, children, index, fn) = if(
    index >= native.listLength(children), out,
    addChildren(addChild(out, native.listAt(children, index), fn), children, index + 1, fn),
  ),

  addChild(out, child, fn) = if(kindOf(child) == "list", splice(out, child, 0, null, fn), out + fn(child)),

  // The same for a nested list. `outer` says where to go on in the lists around it.
  splice(out, items, index, outer, fn) = if(
    index < native.listLength(items), spliceItem(out, native.listAt(items, index), items, index + 1, outer, fn),
    kindOf(outer) == "null", out,
    splice(out, outer.items, outer.index, outer.outer, fn),
  ),

  spliceItem(out, item, items, index, outer, fn) = if(
    kindOf(item) == "list", splice(out, item, 0, {items = items, index = index, outer = outer}, fn),
    splice(out + fn(item), items, index, outer, fn),
  ),

  rawText(tag, child) = if(
    kindOf(child) == "view" && has(child, "_isRaw"), child._markup,
    error("the content of `" + tag + "` is code, so it must be given with `html.raw`"),
  ),

  // Checked as a whole, since an end tag could be cut across two children.
  codeText(tag, text) = if(
    host.canLeaveCode(text), error("the content of `" + tag + "` cannot hold `</script`, `</style` or `<!--`"),
    text,
  ),

  // Views

  withChildren(tag, attributes, children, start, painter) = if(
    kindOf(painter) == "null", View{_markup = addChildren(start, children, 0, asHtml.render) + ("</" + tag + ">")},
    painter.element(tag, attributes, children, start, "</" + tag + ">"),
  ),

  // `children` is empty, or holds one raw view.
  finished(tag, attributes, children, start, text, end, painter) = if(
    kindOf(painter) == "null", View{_markup = start + text + end},
    painter.element(tag, attributes, children, start, end),
  ),

  exports = {
    raw(markup) = View{_markup = markup, _isRaw = true},

    normal(tag, attributes, children) =
      withChildren(tag, attributes, children, opening(tag, attributes), painting.painter()),

    void(tag, attributes, children) = {
      start = opening(tag, attributes),
      result = if(
        native.listLength(children) > 0, error("`" + tag + "` is a void element, so it cannot have children"),
        finished(tag, attributes, [], start, "", "", painting.painter()),
      ),
    }.result,

    // A `script` or a `style`.
    code(tag, attributes, children) = {
      start = opening(tag, attributes),
      text = codeText(tag, addChildren("", children, 0, {(child) = rawText(tag, child)})),
      result = finished(tag, attributes, [raw(text)], start, text, "</" + tag + ">", painting.painter()),
    }.result,

    any(tag, attributes, children) = {
      role = host.tagRole(tag),
      result = if(
        role == "normal", normal(tag, attributes, children),
        role == "void", void(tag, attributes, children),
        role == "code", code(tag, attributes, children),
        role == "plaintext", error("the tag `plaintext` is not allowed, because it has no end"),
        error(host.quote(tag) + " is not a valid tag"),
      ),
    }.result,
  },
}.exports
