// Checks the attributes of an element, so that text cannot become markup or script.
//
// The host's tests of tags and attribute names are pure, so for literal ones they are made at compile time.
{
  checkUnusual(tag, name, role, value) = if(
    role == "invalid", error(host.quote(name) + " is not a valid attribute name"),
    role == "srcdoc", error("the attribute `srcdoc` is not allowed, because its text would be read as markup"),
    kindOf(value) == "string", checkText(tag, name, role, value),
    null,
  ),

  checkKind(name, role, value) = if(
    role == "handler",
      if(isHandler(value), supposeEvent(value), error("`" + name + "` must be a callable record or `false`")),
    role == "key" || kindOf(value) == "string" || kindOf(value) == "number" || kindOf(value) == "boolean", null,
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
    host.attributeUse(name) != "handler", null,
    error("a handler must be a data field: write `" + name + " = {(event) = …}`"),
  ),

  exports = {
    check(tag, attributes) = {
      // This folds even in code that many elements share, so most programs are not linked with the unusual rules.
      isUsual = native.foldFields(attributes, true, {(out, name, value) = host.staysUsual(out, name)}),
      if(isUsual, null, {
        native.foldFields(attributes, null, {
          (nothing, name, value) = checkUnusual(tag, name, host.attributeRole(name), value),
        }),
        refuseRepeat(host.repeatedName(native.foldFields(attributes, "", {(out, name, value) = out + " " + name}))),
      }),
      native.foldFields(attributes, null, {(nothing, name, value) = checkKind(name, host.attributeUse(name), value)}),
      native.foldMethods(attributes, null, {(nothing, name, method) = refuseHandlerMethod(name)}),
    },
  },
}.exports
