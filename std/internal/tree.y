// Builds views that hold, beside their markup, a tree from which a page can be patched.
{
  asText = import("./render-text.y"),
  asHtml = import("./render-html.y"),

  format() = context({format: "html"}).format,

  // In a view, a pinned function is out of JavaScript's reach, so it need not be compiled for any arguments.
  pinHandler(fn) = native.pin(View{_markup = "", _handler = fn}),
  pinMapper(fn) = native.pin(View{_markup = "", _mapper = fn}),

  attribute(value) = if(
    kindOf(value) == "boolean", host.jsBoolean(value),
    native.isCallable(value), pinHandler(value),
    host.jsString(asText.render(value)),
  ),

  withAttributes(tree, attributes) =
    native.foldFields(attributes, tree, {(out, name, value) = host.addAttribute(out, name, attribute(value))}),

  // A nested list is spliced in.
  addChildren(tree, children, index) = if(index >= native.listLength(children), tree, {
    child = native.listAt(children, index),
    result =
      addChildren(if(kindOf(child) == "list", addChildren(tree, child, 0), add(tree, child)), children, index + 1),
  }.result),

  add(tree, value) = if(
    kindOf(value) == "view",
      if(has(value, "_tree"), host.addTree(tree, value._tree, value._markup), host.addMarkup(tree, value._markup)),
    kindOf(value) == "list", addElement(tree, "ul", addItems(host.newTree("ul"), value, 0)),
    kindOf(value) == "dict", addElement(tree, "dl", value.fold(host.newTree("dl"), addEntry)),
    kindOf(value) != "record", host.addText(tree, asText.render(value)),
    native.hasCustomRender(value), add(tree, value.Render({format = format()})),
    addRecord(tree, native.recordName(value), native.foldFields(value, host.newTree("dl"), addEntry)),
  ),

  addElement(tree, tag, element) =
    host.addTree(tree, element, "<" + tag + ">" + host.markupIn(element) + ("</" + tag + ">")),

  addWrapped(tree, tag, value) = addElement(tree, tag, add(host.newTree(tag), value)),

  addItems(tree, list, index) = if(
    index >= native.listLength(list), tree,
    addItems(addWrapped(tree, "li", native.listAt(list, index)), list, index + 1),
  ),

  addEntry(tree, key, value) = addWrapped(addWrapped(tree, "dt", key), "dd", value),

  // A record's name is a name of Y, so it needs no escaping.
  addRecord(tree, name, fields) = if(
    name == "", addElement(tree, "dl", fields),
    host.addTree(
      tree,
      host.addAttribute(fields, "data-name", host.jsString(name)),
      '<dl data-name="' + name + '">' + host.markupIn(fields) + "</dl>",
    ),
  ),

  viewOf(tree, opening, closing) = View{_markup = opening + host.markupIn(tree) + closing, _tree = tree},

  drawn(value) = withContext({format: "widget"}, {() = add(host.newTree(""), value)}),

  exports = {
    element(tag, attributes, children, opening, closing) =
      viewOf(addChildren(withAttributes(host.newTree(tag), attributes), children, 0), opening, closing),

    map(value, fn) = viewOf(add(host.newMappedTree(pinMapper(fn)), value), "", ""),

    // The built-in `Render` in the format "widget".
    view(value) = viewOf(drawn(value), "", ""),

    markup(value) = withContext({format: "html"}, {() = asHtml.render(value)}),

    draw(value) = drawn(value),
  },
}.exports
