// What a worker calls for each request.
{
  arrays = import("./byte-array.y"),
  headerLists = import("./headers.y"),
  pairs = import("./pairs.y"),
  requests = import("./request.y"),
  responses = import("./response.y"),
  waiting = import("./waiting.y"),

  // The checker sees an ordinary dict, whose members it knows.
  headersOf(message) = if(native.isChecking(), headerLists.of(message), import("./request-headers.y").of(message)),

  requestFrom(given, env) = requests.create(
    host.requestMethod(given),
    host.requestUrl(given),
    host.requestPath(given),
    pairs.fromQuery(host.requestQuery(given)),
    headersOf(host.requestMessage(given)),
    host.requestText(given),
    env,
    {() = arrays.fromHost(host.requestBytes(given))},
  ),

  settle(result) = if(waiting.isPromise(result), waiting.goOnAfter(result, responses.reply), responses.reply(result)),

  exports = {
    respond(service, given) =
      settle(service.fetch(requestFrom(given, import("./from-js.y").bindings(host.requestBindings(given))))),

    // What the checker takes a host to do. To it, a held value may be anything, as the bindings may.
    check(service) = service.fetch(requestFrom(host.jsNull(), native.held("bindings", host.jsNull()))),
  },
}.exports
