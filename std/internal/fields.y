// Reads a record's data fields by keys that are known only at run time.
{
  // `fn(value)` for the data field `key`, or `otherwise` if there is none.
  lookUp(record, key, fn, otherwise) = if(
    has(record, "_lookUpField"), record._lookUpField(key, fn, otherwise),
    native.foldFields(record, otherwise, {(found, name, value) = if(name == key, fn(value), found)}),
  ),

  keys(record) = native.foldFields(record, [], {(found, key, value) = native.listAppend(found, key)}),

  missing(record, key) = {
    known = keys(record),
    listed =
      if(known.empty, "it has none", "it has: " + known.slice(0, 12).join(", ") + if(known.length > 12, ", …", "")),
    error("this record has no field `" + key + "`; " + listed),
  },
}
