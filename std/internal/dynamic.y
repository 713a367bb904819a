// Records whose keys are known only at run time: parsed JSON, and what `record.from` builds.
//
// A record holds its values in a list. Its layout holds the keys, and is shared by records that have the same ones.
{
  fields = import("./fields.y"),

  // Up to this many keys, a scan is quicker than a hash table.
  few = 8,

  scan(keys, key, index) =
    if(index >= native.listLength(keys), -1, native.listAt(keys, index) == key, index, scan(keys, key, index + 1)),

  slotOf(layout, key) = if(
    native.listLength(layout.table) == 0, scan(layout.keys, key, 0),
    native.listAt(layout.table, place(layout.keys, layout.table, key, native.hash(key))),
  ),

  // The table holds the index of each key, or -1. This is where `key` is in it, or would go.
  place(keys, table, key, hash) = {
    at = native.and(hash, native.listLength(table) - 1),
    index = native.listAt(table, at),
    if(index < 0 || native.listAt(keys, index) == key, at, place(keys, table, key, at + 1)),
  },

  roomFor(count, room) = if(room >= 2 * count, room, roomFor(count, 2 * room)),

  enter(unique, table, keys, index) = if(index >= native.listLength(keys), {keys = unique, table = table}, {
    key = native.listAt(keys, index),
    at = if(native.listLength(table) == 0, -1, place(unique, table, key, native.hash(key))),
    isNew = if(at < 0, scan(unique, key, 0), native.listAt(table, at)) < 0,
    entered = if(isNew && at >= 0, native.listSet(table, at, native.listLength(unique)), table),
    enter(if(isNew, native.listAppend(unique, key), unique), entered, keys, index + 1),
  }),

  // Where keys are repeated, each one's last value goes to its first place.
  settle(settled, layout, keys, values, index) = if(index >= native.listLength(keys), settled, {
    slot = slotOf(layout, native.listAt(keys, index)),
    settle(native.listSet(settled, slot, native.listAt(values, index)), layout, keys, values, index + 1),
  }),

  sameKeys(a, b) = native.listLength(a) == native.listLength(b) && sameFrom(a, b, 0),
  sameFrom(a, b, index) =
    index >= native.listLength(a) || native.listAt(a, index) == native.listAt(b, index) && sameFrom(a, b, index + 1),

  // The host keeps the last layout that was made for each small number of keys, in each part of the module.
  sharedLayout(keys) = {
    slot = 2 * native.listLength(keys) + if(native.isSecondPart(), 1, 0),
    recent =
      if(!native.isChecking() && host.hasRecentLayout(slot), native.held("own:layout", host.recentLayout(slot)), null),
    if(recent != null && sameKeys(recent.keys, keys), recent, {
      layout = exports.layoutOf(keys),
      host.keepLayout(slot, native.hold("own:layout", layout)),
      layout,
    }),
  },

  stored(values) = if(kindOf(values) == "list", values, values._stored()),

  foldFrom(total, keys, values, index, fn) = if(
    index >= native.listLength(keys), total,
    foldFrom(fn(total, native.listAt(keys, index), native.listAt(values, index)), keys, values, index + 1, fn),
  ),

  exports = {
    // The layout for a list of keys, which has fewer keys if some are repeated.
    layoutOf(keys) = {
      count = native.listLength(keys),
      enter([], native.listFilled(-1, if(count <= few, 0, roomFor(count, 32))), keys, 0),
    },

    // `values` has one item for each key of `layout`. It is a list, or a stand-in whose `_stored()` gives one.
    create(layout, values) = Dynamic{
      _layout = layout,
      _values = values,

      _slot(key) = {slot = slotOf(_layout, key), if(slot < 0, fields.missing(_layout.keys, key), slot)},
      _get(key) = native.listAt(_values, _slot(key)),
      _has(key) = slotOf(_layout, key) >= 0,
      _with(key, value) = update(self, {_values = native.listSet(stored(self._values), _slot(key), value)}),

      _withAny(key, value) = if(
        _has(key), _with(key, value),
        update(self, {
          _layout = layoutOf(native.listAppend(self._layout.keys, key)),
          _values = native.listAppend(stored(self._values), value),
        }),
      ),

      _foldFields(initial, fn) = foldFrom(initial, _layout.keys, _values, 0, fn),
      _mapFields(fn) = update(self, {_values = self._layout.keys.zip(stored(self._values), fn)}),

      _lookUpField(key, fn, otherwise) = {
        slot = slotOf(_layout, key),
        if(slot < 0, otherwise, fn(native.listAt(_values, slot))),
      },
    },

    // As `create`, where `layout` is `layoutOf(keys)` and `values` has one item for each of `keys`.
    createFor(layout, keys, values) = create(
      layout,
      if(
        native.listLength(layout.keys) == native.listLength(keys), values,
        settle(native.listSlice(values, 0, native.listLength(layout.keys)), layout, keys, values, 0),
      ),
    ),

    // A repeated key keeps its first place and its last value.
    from(keys, values) = createFor(sharedLayout(keys), keys, values),
  },
}.exports
