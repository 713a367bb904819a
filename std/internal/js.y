// Where Y meets JavaScript. The compiler calls these for exports, callbacks and `js:` imports.
{
  incoming = import("./from-js.y"),
  outgoing = import("./to-js.y"),

  exports = {
    fromJs(value) = incoming.convert(value),
    toJs(value) = outgoing.convert(value),
    fromJsUnlessUnused(value) = incoming.scalarOrOpaque(value),
    applyGeneric(function, arguments) =
      outgoing.convert(native.apply(native.unpin(function), incoming.convertAll(arguments))),
    importModule(index) = incoming.module(host.javaScriptModule(index)),
    globalObject() = incoming.wrap(host.globalObject()),
  },
}.exports
