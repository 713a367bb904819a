// The module "record": a record's data fields as data.
{
  fields = import("./internal/fields.y"),

  keyOf(entry) = asKey(entry.key),
  asKey(key) = if(kindOf(key) == "string", key, error("the key of a field must be a string, not a " + kindOf(key))),

  unwrap(found, record, key) = if(found == null, fields.missing(fields.keys(record), key), found.value),

  exports = {
    // The name in front of the record's literal, or "".
    name(record) = native.recordName(expect.record(record)),

    // The data fields, as a list of `{key, value}`.
    entries(record) = native.foldFields(expect.record(record), [], {
      (found, key, value) = native.listAppend(found, {key = key, value = value}),
    }),

    // The data field `key`.
    get(record, key) =
      unwrap(fields.lookUp(expect.record(record), expect.string(key), {(value) = {value = value}}, null), record, key),

    // The data field `key`, or `otherwise` if there is none.
    getOr(record, key, otherwise = null) =
      fields.lookUp(expect.record(record), expect.string(key), {(value) = value}, otherwise),

    // A record made of a list of `{key, value}`. A repeated key keeps its first place and its last value.
    from(entries) =
      import("./internal/dynamic.y").from(expect.list(entries).map(keyOf), entries.map({(entry) = entry.value})),
  },
}.exports
