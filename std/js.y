// Where Y meets JavaScript. The compiler calls these for exports, callbacks and `js:` imports.
{
  incoming = import("./from-js.y"),
  outgoing = import("./to-js.y"),

  // Where only data is pinned, the test leaves nothing of `fromJs` in the module.
  callWith(fn, arguments) =
    if(native.isCallable(fn), outgoing.convert(native.apply(fn, incoming.convertAll(arguments))), host.jsNull()),

  exports = {
    fromJs(value) = incoming.convert(value),
    toJs(value) = outgoing.convert(value),
    apply(function, arguments) = callWith(native.unpin(function), arguments),
    importModule(index) = incoming.module(host.javaScriptModule(index)),
  },
}.exports
