// The headers of a request that a host is serving, as a dict that asks the host for one name at a time.
//
// Listing them all costs a tenth of a whole request in workerd, and most services want one or two.
{
  headerLists = import("./headers.y"),

  exports = {
    of(message) = Dict{
      _message = message,
      _all() = headerLists.of(_message),

      // `fn(value)` for a name that is there.
      _find(name, fn, otherwise) = {
        value = host.headerValue(_message, name),
        if(host.isAbsent(value), otherwise(), fn(host.asString(value))),
      },

      get(key) = if(kindOf(key) == "string", _find(key, {(value) = value}, {() = _all().get(key)}), _all().get(key)),
      getOr(key, otherwise = null) =
        if(kindOf(key) == "string", _find(key, {(value) = value}, {() = otherwise}), _all().getOr(key, otherwise)),
      has(key) = if(kindOf(key) == "string", _find(key, {(value) = true}, {() = false}), _all().has(key)),

      set(key, value) = _all().set(key, value),
      update(key, otherwise, fn) = _all().update(key, otherwise, fn),
      remove(key) = _all().remove(key),
      keys() = _all().keys(),
      values() = _all().values(),
      entries() = _all().entries(),
      fold(initial, fn) = _all().fold(initial, fn),
      map(fn) = _all().map(fn),
      filter(fn) = _all().filter(fn),
      merge(other) = _all().merge(other),

      _has(key) = key == "size" || key == "empty",
      _get(key) = if(
        key == "size", _all().size,
        key == "empty", _all().empty,
        error("a dict has no member `" + key + "`; `get` reads its keys"),
      ),
    },
  },
}.exports
