// Builds views as trees, from which a page can be patched. markup.y has the same methods.
{
  asText = import("./render-text.y"),
  asHtml = import("./render-html.y"),
  events = import("./events.y"),
  waiting = import("./waiting.y"),

  format() = context({format: "html"}).format,

  // widget.y calls it with the extern that the patcher passes.
  held(receive) = native.hold("handler", receive),
  heldHandler(handler) = held({(event) = events.handle(handler, event)}),

  attribute(out, name, role, value, isUsual) = if(
    role == "key", out,
    role == "handler",
      host.withAttribute(
        out,
        host.handlerName(name),
        if(native.isCallable(value), heldHandler(value), host.viewFlag(false)),
      ),
    !isUsual && host.isSpecialAttribute(name), host.withSpecialAttribute(out, name, written(name, value, false)),
    host.withAttribute(out, name, written(name, value, isUsual)),
  ),

  // attributes.y has refused any other kind.
  written(name, value, isUsual) = if(
    kindOf(value) == "string", host.viewText(value),
    kindOf(value) == "number", host.viewText(host.numberText(value)),
    kindOf(value) != "boolean", host.viewFlag(false),
    !isUsual && host.takesWords(name), host.viewText(if(value, "true", "false")),
    host.viewFlag(value),
  ),

  withKey(tree, role, value) = if(
    role != "key" || native.isCallable(value) || kindOf(value) == "boolean" && !value, tree,
    host.keyedView(tree, asText.render(value)),
  ),

  // Apart from the other elements, so that a program with no controls is never linked with their part of the patcher.
  control(tag, attributes, children) = {
    isUsual = native.foldFields(attributes, true, {(out, name, value) = host.staysUsual(out, name)}),
    all = native.foldFields(attributes, host.nothingYet(), {
      (out, name, value) = if(
        host.isControlState(tag, name), host.withControlState(out, name, written(name, value, true)),
        attribute(out, name, host.attributeUse(name), value, isUsual),
      ),
    }),
    keyed(attributes, host.elementView(tag, all, children)),
  },

  keyed(attributes, tree) = View{
    _tree = native.foldFields(attributes, tree, {(out, name, value) = withKey(out, host.attributeUse(name), value)}),
  },

  addChildren(out, children, index) = if(
    index >= native.listLength(children), out,
    addChildren(host.withItem(out, childTree(native.listAt(children, index))), children, index + 1),
  ),

  childTree(child) =
    if(kindOf(child) == "list", host.listView(addChildren(host.nothingYet(), child, 0)), treeOf(child)),

  treeOf(value) = if(
    kindOf(value) == "view", if(has(value, "_tree"), value._tree, host.rawView(value._markup)),
    kindOf(value) == "list", bare("ul", addItems(host.nothingYet(), value, 0)),
    kindOf(value) == "dict", bare("dl", value.fold(host.nothingYet(), addEntry)),
    kindOf(value) != "record", host.viewText(asText.render(value)),
    native.hasCustomRender(value), treeOf(value.Render({format = format()})),
    fieldsTree(value),
  ),

  fieldsTree(record) =
    host.elementView("dl", named(native.recordName(record)), native.foldFields(record, host.nothingYet(), addEntry)),

  bare(tag, children) = host.elementView(tag, host.nothingYet(), children),

  addWrapped(out, tag, value) = host.withItem(out, bare(tag, host.withItem(host.nothingYet(), treeOf(value)))),

  addItems(out, list, index) = if(
    index >= native.listLength(list), out,
    addItems(addWrapped(out, "li", native.listAt(list, index)), list, index + 1),
  ),

  addEntry(out, key, value) = addWrapped(addWrapped(out, "dt", key), "dd", value),

  named(name) =
    if(name == "", host.nothingYet(), host.withAttribute(host.nothingYet(), "data-name", host.viewText(name))),

  // In a `script` or a `style` it passes as raw markup, as it does in markup.y.
  unseen(tree) = View{_markup = "", _isRaw = true, _tree = tree},

  taskTree(key, job, onDone, onError) = host.taskView(
    asText.render(key),
    native.site(),
    waiting.job({() = native.hold("outcome", waiting.wait(job()))}),
    held({(outcome) = events.call(onDone, native.held("outcome", outcome))}),
    if(
      onError == null, host.viewFlag(false),
      held({(message) = events.fail(onError, message)}),
    ),
  ),

  exports = {
    element(tag, attributes, children) = {
      inner = addChildren(host.nothingYet(), children, 0),
      isUsual = native.foldFields(attributes, true, {(out, name, value) = host.staysUsual(out, name)}),
      all = native.foldFields(attributes, host.nothingYet(), {
        (out, name, value) = attribute(out, name, host.attributeUse(name), value, isUsual),
      }),
      keyed(attributes, host.elementView(tag, all, inner)),
    },

    void(tag, attributes) = control(tag, attributes, host.nothingYet()),
    ruled(tag, attributes, children) = control(tag, attributes, addChildren(host.nothingYet(), children, 0)),

    map(value, fn) = View{_tree = host.mappedView(treeOf(value), native.hold("mapper", fn))},
    none() = unseen(host.listView(host.nothingYet())),
    task(key, job, onDone, onError) = unseen(taskTree(key, job, onDone, onError)),
    every(ms, handler) =
      unseen(host.effectView("#every", host.numberText(ms), held({(now) = events.call(handler, host.tickTime(now))}))),
    on(type, handler) = unseen(host.effectView("#on", type, heldHandler(handler))),

    // The built-in `Render` in the format "widget".
    view(value) = View{_tree = draw(value)},
    viewFields(record) = View{_tree = withContext({format: "widget"}, {() = fieldsTree(record)})},

    markup(value) = withContext({format: "html"}, {() = asHtml.render(value)}),

    draw(value) = withContext({format: "widget"}, {() = treeOf(value)}),
  },
}.exports
