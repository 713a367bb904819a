// Checks the attributes of an element, so that text cannot become markup or script.
//
// The host's tests of tags and attribute names are pure, so for literal ones they are made at compile time.
{
  checkOne(tag, name, role, value) = if(
    role == "invalid", error(host.quote(name) + " is not a valid attribute name"),
    role == "srcdoc", error("the attribute `srcdoc` is not allowed, because its text would be read as markup"),
    role == "handler",
      if(isHandler(value), supposeEvent(value), error("`" + name + "` must be a callable record or `false`")),
    role == "key", null,
    kindOf(value) == "string", checkText(tag, name, role, value),
    kindOf(value) == "number" || kindOf(value) == "boolean", null,
    error("the attribute `" + name + "` must be a string, a number or a boolean, not " + described(value)),
  ),

  described(value) = if(kindOf(value) == "null", "null; `false` leaves it out", "a " + kindOf(value)),

  isHandler(value) = if(kindOf(value) == "boolean", !value, native.isCallable(value)),

  supposeEvent(handler) = if(native.isCallable(handler), import("./events.y").suppose(handler), null),

  checkText(tag, name, role, text) = if(
    role == "url" && host.isScriptUrl(text, host.allowsDataUrl(tag, name)),
      error("the URL in `" + name + "` could run a script: it cannot be `javascript:`, `vbscript:` or `data:`"),
    role == "http-equiv" && host.isRefresh(text), error("an `http-equiv` of `refresh` is not allowed"),
    role == "attributename" && host.namesGuardedAttribute(text),
      error("`attributeName` cannot name a handler or an attribute that holds a URL"),
    null,
  ),

  refuseRepeat(name) = if(name == "", null, error("the attribute `" + name + "` is given twice")),

  refuseHandlerMethod(name) = if(
    host.attributeRole(name) != "handler", null,
    error("a handler must be a data field: write `" + name + " = {(event) = …}`"),
  ),

  exports = {
    check(tag, attributes) = {
      native.foldFields(attributes, null, {
        (nothing, name, value) = checkOne(tag, name, host.attributeRole(name), value),
      }),
      refuseRepeat(host.repeatedName(native.foldFields(attributes, "", {(out, name, value) = out + " " + name}))),
      native.foldMethods(attributes, null, {(nothing, name, method) = refuseHandlerMethod(name)}),
    },
  },
}.exports
