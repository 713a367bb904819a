// The members that `derive` has added to a record with an extended layout. src/infer/rules/additions.ts says when.
//
// They stand in the order in which they were added. The value of a method is its binder.
{
  none = Additions{_name = "", _keys = [], _values = [], _areMethods = []},

  search(keys, key, index) =
    if(index >= native.listLength(keys), -1, native.listAt(keys, index) == key, index, search(keys, key, index + 1)),

  indexOf(added, key) = search(added._keys, key, 0),
  isMethod(added, index) = expect.boolean(native.listAt(added._areMethods, index)),
  isOfSort(added, index, asMethod) = if(isMethod(added, index), asMethod, !asMethod),
  keyAt(added, index) = expect.string(native.listAt(added._keys, index)),

  valueAt(added, record, index) = {
    value = native.listAt(added._values, index),
    if(isMethod(added, index), native.bindTo(value, record), value),
  },

  refuseSort(key, wasMethod) = error(
    "`" + key
      + if(
        wasMethod, "` is a method, so it cannot become a data field",
        "` is a data field, so it cannot become a method",
      ),
  ),

  foldFrom(total, added, record, index, wantsMethods, fn) = if(index >= native.listLength(added._keys), total, {
    next =
      if(isOfSort(added, index, wantsMethods), fn(total, keyAt(added, index), valueAt(added, record, index)), total),
    foldFrom(next, added, record, index + 1, wantsMethods, fn),
  }),

  mapFrom(values, added, index, fn) = if(index >= native.listLength(added._keys), values, {
    value = native.listAt(added._values, index),
    mapFrom(
      native.listAppend(values, if(isMethod(added, index), value, fn(keyAt(added, index), value))),
      added,
      index + 1,
      fn,
    ),
  }),

  exports = {
    empty() = none,
    named(added, name) = update(added, {_name = name}),
    nameOr(added, original) = if(added._name == "", original, added._name),

    holds(added, key) = indexOf(added, key) >= 0,
    get(added, key, record) = valueAt(added, record, indexOf(added, key)),
    holdsMethod(added, key) = holds(added, key) && isMethod(added, indexOf(added, key)),
    binderOf(added, key) = native.listAt(added._values, indexOf(added, key)),

    // For a key that is about to be a data field elsewhere in the record.
    without(added, key) = if(holds(added, key), refuseSort(key, true), added),

    put(added, key, value, asMethod) = {
      index = indexOf(added, key),
      if(
        index < 0,
          update(added, {
            _keys = native.listAppend(added._keys, key),
            _values = native.listAppend(added._values, value),
            _areMethods = native.listAppend(added._areMethods, asMethod),
          }),
        !isOfSort(added, index, asMethod), refuseSort(key, !asMethod),
        update(added, {_values = native.listSet(added._values, index, value)}),
      ),
    },

    foldFields(added, record, initial, fn) = foldFrom(initial, added, record, 0, false, fn),
    foldMethods(added, record, initial, fn) = foldFrom(initial, added, record, 0, true, fn),

    foldPinnedMethods(added, record, initial, fn) = foldMethods(added, record, initial, {
      (total, key, method) =
        fn(total, key, native.pinFunction(method), native.fewestArguments(method), native.mostArguments(method)),
    }),

    mapFields(added, fn) = update(added, {_values = mapFrom([], added, 0, fn)}),
  },
}.exports
