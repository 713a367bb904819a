// Pairs of a name and a value: those of a query, of a form and of headers.
{
  addFrom(pairs, items, index, count) = if(
    index >= count, pairs,
    addFrom(pairs.set(host.textAt(items, index), host.textAt(items, index + 1)), items, index + 2, count),
  ),

  // In workerd, hashing a string in Wasm would call JavaScript for each character.
  sameName = {
    isEqual(a, b) = a == b,
    hash(name) = if(kindOf(name) == "string", host.hashText(name), kindOf(name) == "number", name, 0),
  },

  exports = {
    none() = dict(sameName),

    // A dict of a JavaScript array in which names and values take turns. A repeated name has its last value.
    fromHost(items) = addFrom(none(), items, 0, host.lengthOf(items)),

    // `a=1&b=2`, decoded.
    fromQuery(text) = if(text == "", none(), fromHost(host.queryPairs(text))),

    // `fn(total, name, value)` for each entry of a dict, or data field of a record.
    fold(values, initial, fn) =
      if(kindOf(values) == "dict", values.fold(initial, fn), native.foldFields(expect.record(values), initial, fn)),
  },
}.exports
