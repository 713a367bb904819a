// Checks headers, so that text in one cannot start another.
{
  pairs = import("./pairs.y"),

  // Every response has the first two, which are quicker to compare than to check.
  checkedName(name) = if(
    kindOf(name) != "string", error("the name of a header must be a string, not a " + kindOf(name)),
    name == "content-type" || name == "x-content-type-options", name,
    host.isHeaderName(name), name.lower(),
    error(host.quote(name) + " is not a valid name for a header"),
  ),

  checkedText(name, value) = if(
    kindOf(value) == "number", host.numberText(value),
    kindOf(value) != "string", error("the header `" + name + "` must be a string, a number or a list of those"),
    host.isHeaderValue(value), value,
    error("the header `" + name + "` cannot hold a line end or a control character"),
  ),

  // A list stands for a header that is sent several times, such as `set-cookie`.
  checkedValue(name, value) =
    if(kindOf(value) == "list", value.map({(item) = checkedText(name, item)}), checkedText(name, value)),

  exports = {
    // `fn(total, name, value)` for each header of a record or a dict, with its name in lower case.
    fold(headers, initial, fn) = pairs.fold(headers, initial, {
      (total, key, value) = {name = checkedName(key), fn(total, name, checkedValue(name, value))},
    }),

    // Adds a checked header to a list of the host's.
    add(list, name, value) = if(
      kindOf(value) == "list", value.fold(list, {(out, item) = host.addHeader(out, name, item)}),
      host.addHeader(list, name, value),
    ),

    toHost(headers) = fold(headers, host.newHeaders(), add),

    // Those of a JavaScript request or response.
    of(message) = pairs.fromHost(host.headerPairs(message)),
  },
}.exports
