// Builds responses, and keeps text in one header from starting another.
{
  render = import("./render.y"),

  checkedStatus(status) = if(
    native.isIndex(status - 200, 400), status,
    error("a status must be a whole number from 200 to 599, not " + host.numberText(status)),
  ),

  checkedName(name) = if(
    kindOf(name) != "string", error("the name of a header must be a string, not a " + kindOf(name)),
    host.isHeaderName(name), name.lower(),
    error(host.quote(name) + " is not a valid name for a header"),
  ),

  checkedText(name, value) = if(
    kindOf(value) == "number", host.numberText(value),
    kindOf(value) != "string", error("the header `" + name + "` must be a string, a number or a list of those"),
    host.isHeaderValue(value), value,
    error("the header `" + name + "` cannot hold a line end, a control character or a character past U+00FF"),
  ),

  // A list stands for a header that is sent several times, such as `set-cookie`.
  checkedValue(name, value) =
    if(kindOf(value) == "list", value.map({(item) = checkedText(name, item)}), checkedText(name, value)),

  foldHeaders(headers, initial, fn) = {
    add(total, key, value) = {name = checkedName(key), result = fn(total, name, checkedValue(name, value))}.result,
    result = if(
      kindOf(headers) == "dict", headers.fold(initial, add),
      native.foldFields(expect.record(headers), initial, add),
    ),
  }.result,

  typeOf(body) = if(kindOf(body) == "string", "text/plain; charset=utf-8", "text/html; charset=utf-8"),
  textOf(body) = if(kindOf(body) == "string", body, render.markup(body)),

  headersFor(body, given) = foldHeaders(given, dict().set("content-type", typeOf(body)), {
    (all, name, value) = all.set(name, value),
  })
    .set("x-content-type-options", "nosniff"),

  addHeader(reply, name, value) = if(
    kindOf(value) == "list", value.fold(reply, {(out, item) = host.addHeader(out, name, item)}),
    host.addHeader(reply, name, value),
  ),

  isResponse(value) = kindOf(value) == "record" && native.recordName(value) == "Response",

  exports = {
    create(content, status, headers) = Response{
      status = checkedStatus(status),
      headers = headersFor(content, headers),
      body = textOf(content),
    },

    // What the host sends for a response or a bare body. A program can change a response, so it is checked again.
    reply(value) = if(
      has(value, "status") && has(value, "headers") && has(value, "body") && isResponse(value),
        foldHeaders(
          value.headers,
          host.newReply(checkedStatus(value.status), typeOf(value.body), textOf(value.body)),
          addHeader,
        ),
      host.newReply(200, typeOf(value), textOf(value)),
    ),
  },
}.exports
