// What a worker calls for each request.
{
  incoming = import("./from-js.y"),
  outgoing = import("./to-js.y"),
  responses = import("./response.y"),

  // Names and values take turns in `items`.
  addPairs(pairs, items, index) = if(
    index >= host.lengthOf(items), pairs,
    addPairs(
      pairs.set(host.asString(host.itemAt(items, index)), host.asString(host.itemAt(items, index + 1))),
      items,
      index + 2,
    ),
  ),

  requestFrom(given) = Request{
    method = host.requestMethod(given),
    url = host.requestUrl(given),
    path = host.requestPath(given),
    query = addPairs(dict(), host.requestQuery(given), 0),
    headers = addPairs(dict(), host.requestHeaders(given), 0),
    body = host.requestBody(given),
    env = incoming.bindings(host.requestBindings(given)),
  },

  // Only a service that can give a host value carries what it takes to wait for one.
  settle(result) = if(
    kindOf(result) == "host" && host.isPromise(result._value),
      host.whenResolved(result._value, outgoing.convert({(value) = incoming.wrap(responses.reply(value))})),
    responses.reply(result),
  ),

  exports = {
    respond(service, request) = settle(service.fetch(requestFrom(request))),
  },
}.exports
