// Dicts. Keys, values and hashes stand in lists in order of insertion, and `_table` finds them by open addressing.
//
// A slot of the table holds an entry's index, or -1. A removed entry keeps its place with the hash -1 until the table
// is next rebuilt. Without a hash function there is no table, and look-ups scan.
//
// A derived hash must not change what a scan would do, failures included. Where the types do not rule a failure out,
// a look-up that finds nothing asks dict-kinds.y, whose state is `_kinds`, and scans if one is possible.
{
  kinds = import("./dict-kinds.y"),

  removed = -1,
  vacant = -1,

  // In place of a hash: the key has none.
  unhashable = -1,

  // In place of an index: there is no such key, and it took a scan to tell.
  unmatched = -2,

  at(list, index) = native.listAt(list, index),
  count(list) = native.listLength(list),

  isEqual(equality, a, b) = native.verdict(if(has(equality, "isEqual"), equality.isEqual(a, b), equality(a, b))),

  // The checker sees the scan, so that it says the same with a derived hash as without.
  isDerived(equality) = !has(equality, "hash") && !native.isChecking() && native.hasDerivedHash(equality),
  isHashed(equality) = has(equality, "hash") || isDerived(equality),

  isDoubtful(entries, key) =
    isDerived(entries._equality) && !native.comparesSafely(entries._equality, entries._keys, key),

  // For a long string, one call of the host is as quick as Wasm's loop, and far quicker where that too calls the host.
  hashPart(part) = if(
    kindOf(part) == "string" && native.stringLength(part) > 12, native.and(host.hashText(part), 1073741823),
    native.hash(part),
  ),

  derivedHash(equality, key) = native.derivedHash(equality, key, {(part) = hashPart(part)}),

  hashInDoubt(equality, key) = native.rescue(derivedHash(equality, key), {(message) = unhashable}),

  hashOf(entries, key) = if(
    has(entries._equality, "hash"), native.hash(native.hashResult(entries._equality.hash(key))),
    isDoubtful(entries, key), hashInDoubt(entries._equality, key),
    isDerived(entries._equality), derivedHash(entries._equality, key),
    0,
  ),

  holdsKey(entries, index, key) = isEqual(entries._equality, at(entries._keys, index), key),

  scan(entries, index, key) = if(
    index >= count(entries._keys), unmatched,
    at(entries._hashes, index) != removed && holdsKey(entries, index, key), index,
    scan(entries, index + 1, key),
  ),

  slotAfter(table, slot) = native.and(slot + 1, count(table) - 1),
  firstSlot(table, hash) = native.and(hash, count(table) - 1),

  probe(entries, slot, key, hash) = {
    index = at(entries._table, slot),
    if(
      index < 0 || at(entries._hashes, index) == hash && holdsKey(entries, index, key), index,
      probe(entries, slotAfter(entries._table, slot), key, hash),
    ),
  },

  lookUp(entries, key, hash) = if(entries.empty, -1, probe(entries, firstSlot(entries._table, hash), key, hash)),

  // A comparison that fails in the probe would fail in the scan too, but perhaps after another, with another message.
  lookUpInDoubt(entries, key, hash) = if(hash == unhashable || kinds.isAny(entries._kinds), scan(entries, 0, key), {
    index = lookUp(entries, key, hash),
    if(
      index < 0 && kinds.mayClash(entries._kinds, entries._equality, entries._keys, key), scan(entries, 0, key),
      index,
    ),
  }),

  firstLive(hashes, index) = if(at(hashes, index) == removed, firstLive(hashes, index + 1), index),

  // With the user's own hash, a look-up may compare nothing, and would then let number and string keys mix.
  lookUpByOwnHash(entries, key, hash) = {
    index = lookUp(entries, key, hash),
    index < 0
      && !entries.empty
      && native.mixesKinds(entries._keys, key)
      && holdsKey(entries, firstLive(entries._hashes, 0), key),
    index,
  },

  // The index of the key's entry, or a negative number.
  locate(entries, key, hash) = if(
    has(entries._equality, "hash"), lookUpByOwnHash(entries, key, hash),
    isDoubtful(entries, key), lookUpInDoubt(entries, key, hash),
    isDerived(entries._equality), lookUp(entries, key, hash),
    scan(entries, 0, key),
  ),

  // An empty dict compares nothing, so it takes any key.
  indexOf(entries, key) = if(entries.empty, -1, locate(entries, key, hashOf(entries, key))),

  enter(table, slot, index) =
    if(at(table, slot) < 0, native.listSet(table, slot, index), enter(table, slotAfter(table, slot), index)),

  enterFrom(table, hashes, index) = if(
    index >= count(hashes), table,
    at(hashes, index) == removed, enterFrom(table, hashes, index + 1),
    enterFrom(enter(table, firstSlot(table, at(hashes, index)), index), hashes, index + 1),
  ),

  // A power of two that leaves the table at most half full.
  roomFor(size, room) = if(room >= 2 * size, room, roomFor(size, native.shiftLeft(room, 1))),

  tableFor(equality, hashes) =
    if(isHashed(equality), enterFrom(native.listFilled(vacant, roomFor(count(hashes) + 1, 8)), hashes, 0), []),

  // The table once the last of `hashes` is in it.
  extended(equality, table, hashes) = if(
    !isHashed(equality), table,
    2 * count(hashes) > count(table), tableFor(equality, hashes),
    enter(table, firstSlot(table, at(hashes, count(hashes) - 1)), count(hashes) - 1),
  ),

  added(entries, key, value, hash) = {
    hashes = native.listAppend(entries._hashes, hash),
    update(entries, {
      size = entries.size + 1,
      empty = false,
      _keys = native.listAppend(entries._keys, key),
      _values = native.listAppend(entries._values, value),
      _table = extended(entries._equality, entries._table, hashes),
      _hashes = hashes,
    }),
  },

  addedInDoubt(entries, key, value, hash, wasScanned) = {
    larger = added(entries, key, value, native.max(hash, 0)),
    if(
      hash == unhashable || kinds.isAny(larger._kinds), update(larger, {_kinds = kinds.any}),
      wasScanned || kinds.isFull(larger._kinds),
        update(larger, {_kinds = kinds.of(larger._equality, live(larger, larger._keys))}),
      update(larger, {_kinds = kinds.including(larger._kinds, larger._equality, key)}),
    ),
  },

  replaced(entries, index, value) = update(entries, {_values = native.listSet(entries._values, index, value)}),

  put(entries, key, value) = {
    isEqual(entries._equality, key, key),
    hash = hashOf(entries, key),
    index = locate(entries, key, hash),
    if(
      index >= 0, replaced(entries, index, value),
      isDoubtful(entries, key), addedInDoubt(entries, key, value, hash, index == unmatched),
      added(entries, key, value, hash),
    ),
  },

  foldLive(total, hashes, index, fn) = if(
    index >= count(hashes), total,
    foldLive(if(at(hashes, index) == removed, total, fn(total, index)), hashes, index + 1, fn),
  ),

  // `fn(index)` for each entry.
  collect(entries, fn) = foldLive(native.listWithCapacity(entries.size), entries._hashes, 0, {
    (out, index) = native.listAppend(out, fn(index)),
  }),

  live(entries, list) = collect(entries, {(index) = at(list, index)}),

  compacted(entries) = {
    hashes = live(entries, entries._hashes),
    update(entries, {
      _keys = live(entries, entries._keys),
      _values = live(entries, entries._values),
      _table = tableFor(entries._equality, hashes),
      _hashes = hashes,
    }),
  },

  tidied(entries) = if(count(entries._hashes) > 2 * entries.size + 8, compacted(entries), entries),

  without(entries, index) = update(entries, {
    size = entries.size - 1,
    empty = entries.size == 1,
    _hashes = native.listSet(entries._hashes, index, removed),
  }),

  mapped(entries, fn) = {
    dense = if(count(entries._hashes) > entries.size, compacted(entries), entries),
    update(dense, {_values = dense._keys.zip(dense._values, fn)}),
  },

  filtered(entries, fn) = tidied(
    foldLive(entries, entries._hashes, 0, {
      (kept, index) =
        if(native.verdict(fn(at(entries._keys, index), at(entries._values, index))), kept, without(kept, index)),
    }),
  ),

  missing(key) = error("this dict has no key " + if(kindOf(key) == "string", host.quote(key), describe(key))),

  describe(key) = if(kindOf(key) == "number", host.numberText(key), "equal to this " + kindOf(key)),

  exports = {
    create(equality) = Dict{
      size = 0,
      empty = true,
      _equality = native.noteDict(equality),
      _keys = [],
      _values = [],
      _hashes = [],
      _table = [],
      _kinds = kinds.uniform,

      set(key, value) = put(self, key, value),

      // Sets the key to `fn(value)`, or to `fn(otherwise)` if it is absent.
      update(key, otherwise, fn) = {
        checked = expect.callable(fn),
        index = indexOf(self, key),
        if(index < 0, put(self, key, checked(otherwise)), replaced(self, index, checked(at(_values, index)))),
      },

      get(key) = {index = indexOf(self, key), if(index < 0, missing(key), at(_values, index))},
      getOr(key, otherwise = null) = {index = indexOf(self, key), if(index < 0, otherwise, at(_values, index))},
      has(key) = indexOf(self, key) >= 0,
      remove(key) = {index = indexOf(self, key), if(index < 0, self, tidied(without(self, index)))},

      keys() = live(self, _keys),
      values() = live(self, _values),

      // A list of `{key, value}` records.
      entries() = collect(self, {(index) = {key = at(_keys, index), value = at(_values, index)}}),

      fold(initial, fn) = {
        checked = expect.callable(fn),
        foldLive(initial, _hashes, 0, {(total, index) = checked(total, at(_keys, index), at(_values, index))}),
      },

      // The same keys, each with `fn(key, value)`.
      map(fn) = mapped(self, expect.callable(fn)),

      // The entries for which `fn(key, value)` is true.
      filter(fn) = filtered(self, expect.callable(fn)),

      // Sets each entry of `other`.
      merge(other) = expect.dict(other).fold(self, {(out, key, value) = put(out, key, value)}),
    },
  },
}.exports
