// Dicts. Keys, values and hashes stand in lists in order of insertion, and `_table` finds them by open addressing.
//
// A slot of the table holds an entry's index, or -1. A removed entry keeps its place with the hash -1 until the table
// is next rebuilt. Without a hash function there is no table, and look-ups scan.
{
  removed = -1,
  vacant = -1,

  at(list, index) = native.listAt(list, index),
  count(list) = native.listLength(list),

  isEqual(equality, a, b) = native.verdict(if(has(equality, "isEqual"), equality.isEqual(a, b), equality(a, b))),

  isHashed(equality) = has(equality, "hash") || native.hasDerivedHash(equality),

  hashOf(equality, key) = if(
    has(equality, "hash"), native.hash(native.hashResult(equality.hash(key))),
    native.hasDerivedHash(equality), native.derivedHash(equality, key),
    0,
  ),

  matches(entries, index, key, hash) =
    at(entries._hashes, index) == hash && isEqual(entries._equality, at(entries._keys, index), key),

  scan(entries, index, key) =
    if(index >= count(entries._keys), -1, matches(entries, index, key, 0), index, scan(entries, index + 1, key)),

  slotAfter(table, slot) = native.and(slot + 1, count(table) - 1),
  firstSlot(table, hash) = native.and(hash, count(table) - 1),

  probe(entries, slot, key, hash) = {
    index = at(entries._table, slot),
    result = if(
      index < 0 || matches(entries, index, key, hash), index,
      probe(entries, slotAfter(entries._table, slot), key, hash),
    ),
  }.result,

  firstLive(hashes, index) = if(at(hashes, index) == removed, firstLive(hashes, index + 1), index),

  // A hashed look-up may compare nothing, and would then let number and string keys mix.
  absent(entries, key) = if(
    entries.empty || !native.mixesKinds(entries._keys, key), -1,
    {compared = isEqual(entries._equality, at(entries._keys, firstLive(entries._hashes, 0)), key), result = -1}.result,
  ),

  // The index of the key's entry, or -1.
  locate(entries, key, hash) = if(!isHashed(entries._equality), scan(entries, 0, key), {
    index = if(entries.empty, -1, probe(entries, firstSlot(entries._table, hash), key, hash)),
    result = if(index < 0, absent(entries, key), index),
  }.result),

  // An empty dict compares nothing, so it takes any key.
  indexOf(entries, key) = if(entries.empty, -1, locate(entries, key, hashOf(entries._equality, key))),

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
    result = update(entries, {
      size = entries.size + 1,
      empty = false,
      _keys = native.listAppend(entries._keys, key),
      _values = native.listAppend(entries._values, value),
      _table = extended(entries._equality, entries._table, hashes),
      _hashes = hashes,
    }),
  }.result,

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
    result = update(entries, {
      _keys = live(entries, entries._keys),
      _values = live(entries, entries._values),
      _table = tableFor(entries._equality, hashes),
      _hashes = hashes,
    }),
  }.result,

  without(entries, index) = {
    rest = update(entries, {
      size = entries.size - 1,
      empty = entries.size == 1,
      _hashes = native.listSet(entries._hashes, index, removed),
    }),
    result = if(count(rest._hashes) > 2 * rest.size + 8, compacted(rest), rest),
  }.result,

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

      set(key, value) = {
        fits = isEqual(_equality, key, key),
        hash = hashOf(_equality, key),
        index = locate(self, key, hash),
        result =
          if(index < 0, added(self, key, value, hash), update(self, {_values = native.listSet(_values, index, value)})),
      }.result,

      get(key) = {index = indexOf(self, key), result = if(index < 0, missing(key), at(_values, index))}.result,

      getOr(key, otherwise = null) = {
        index = indexOf(self, key),
        result = if(index < 0, otherwise, at(_values, index)),
      }.result,

      has(key) = indexOf(self, key) >= 0,
      remove(key) = {index = indexOf(self, key), result = if(index < 0, self, without(self, index))}.result,

      keys() = live(self, _keys),
      values() = live(self, _values),

      // A list of `{key, value}` records.
      entries() = collect(self, {(index) = {key = at(_keys, index), value = at(_values, index)}}),

      fold(initial, fn) = {
        checked = expect.callable(fn),
        result = foldLive(initial, _hashes, 0, {(total, index) = checked(total, at(_keys, index), at(_values, index))}),
      }.result,
    },
  },
}.exports
