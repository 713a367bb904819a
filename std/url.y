// The module "url": addresses, and text that must stay text inside one.
{
  outcomes = import("./internal/outcome.y"),
  pairs = import("./internal/pairs.y"),

  encoded(text) = outcomes.text(host.encodeComponent(text)),

  partText(value) = if(
    kindOf(value) == "string", encoded(value),
    kindOf(value) == "number", encoded(host.numberText(value)),
    kindOf(value) == "boolean", if(value, "true", "false"),
    error("a query holds strings, numbers, booleans and lists of those, not a " + kindOf(value)),
  ),

  addPair(text, name, value) =
    if(value == null, text, if(text == "", "", text + "&") + partText(name) + "=" + partText(value)),

  urlFrom(parsed) = if(host.isAbsent(parsed), null, import("./internal/address.y").from(parsed)),

  exports = {
    // Escapes all that has a meaning in a URL.
    encode(text) = encoded(expect.string(text)),
    decode(text) = outcomes.text(host.decodeComponent(expect.string(text))),

    // A record or dict as `a=1&b=2`. A `null` is left out, and a list repeats its name.
    query(values) = pairs.fold(values, "", {
      (text, name, value) = if(
        kindOf(value) == "list", value.fold(text, {(sofar, item) = addPair(sofar, name, item)}),
        addPair(text, name, value),
      ),
    }),

    // `Url{origin, path, query, fragment}`, or `null` if the text is no URL.
    parse(text, base = null) = urlFrom(
      if(
        base == null, host.parseUrl(expect.string(text)),
        host.resolveUrl(expect.string(text), expect.string(base)),
      ),
    ),
  },
}.exports
