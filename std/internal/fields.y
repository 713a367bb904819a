// Reads a record's data fields by keys that are known only at run time.
{
  // `fn(value)` for the data field `key`, or `otherwise` if there is none.
  lookUp(record, key, fn, otherwise) = if(
    has(record, "_lookUpField"), record._lookUpField(key, fn, otherwise),
    native.foldFields(record, otherwise, {(found, name, value) = if(name == key, fn(value), found)}),
  ),

  keys(record) = native.foldFields(record, [], {(found, key, value) = native.listAppend(found, key)}),

  // Not by `join`, which would bring in the showing of any value.
  listed(text, known, index) = if(
    index >= native.listLength(known), text,
    index == 12, text + ", …",
    listed(text + if(index == 0, "", ", ") + native.listAt(known, index), known, index + 1),
  ),

  missing(known, key) = error(
    "this record has no field `" + key + "`; "
      + if(native.listLength(known) == 0, "it has none", listed("it has: ", known, 0)),
  ),
}
