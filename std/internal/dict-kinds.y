// Tells whether comparing a key with those of a dict could fail, where the dict's hash is derived.
//
// The equality compares the parts of two keys in order, and stops at the first that differ. So it fails only where the
// parts before are equal, and one key has a number where the other has a string. A dict's state is one of:
//
//   `uniform`   all its keys, removed ones too, have the same kind in each part
//   marks       a hash set with a mark for each part of each key, made of its kind and the hash of the parts before it
//   `any`       a key has a part of another kind, so that only a scan will do
{
  vacant = -1,

  // The two marks for one prefix differ in their lowest bit.
  markOf(prefix, part) = 2 * prefix + if(kindOf(part) == "string", 1, 0),

  foldMarks(equality, key, initial, fn) = native.foldCompared(equality, key, key, {total = initial, prefix = 0}, {
    (sofar, part, same) = {
      total = fn(sofar.total, markOf(sofar.prefix, part)),
      prefix = native.hash(31 * sofar.prefix + native.hash(part) + 1),
    },
  }).total,

  // The slot that holds the mark, or else the one that would.
  slotFor(slots, mark, from) = {
    slot = native.and(from, native.listLength(slots) - 1),
    if(
      native.listAt(slots, slot) == vacant || native.listAt(slots, slot) == mark, slot,
      slotFor(slots, mark, slot + 1),
    ),
  },

  holds(marks, mark) = native.listAt(marks.slots, slotFor(marks.slots, mark, mark)) == mark,

  withMark(marks, mark) = if(holds(marks, mark), marks, {
    slots = native.listSet(marks.slots, slotFor(marks.slots, mark, mark), mark),
    used = marks.used + 1,
  }),

  withKey(marks, equality, key) = foldMarks(equality, key, marks, withMark),

  powerOfTwo(least, power) = if(power >= least, power, powerOfTwo(least, 2 * power)),

  areAlike(equality, a, b) =
    native.foldCompared(equality, a, b, true, {(alike, x, y) = alike && kindOf(x) == kindOf(y)}),

  exports = {
    uniform = null,
    any = false,
    isAny(state) = kindOf(state) == "boolean",

    // `keys` are the dict's, removed ones too. Marks outlive their keys, so the answer can be a false alarm.
    mayClash(state, equality, keys, key) = if(
      kindOf(state) == "record",
        foldMarks(equality, key, false, {(found, mark) = found || holds(state, native.xor(mark, 1))}),
      native.listLength(keys) > 0 && !areAlike(equality, native.listAt(keys, 0), key),
    ),

    // The marks of at least one key. They fill at most a quarter of the slots, so another key always fits.
    of(equality, keys) = {
      parts = foldMarks(equality, native.listAt(keys, 0), 0, {(total, mark) = total + 1}),
      none = {slots = native.listFilled(vacant, powerOfTwo(4 * parts * native.listLength(keys), 16)), used = 0},
      keys.fold(none, {(marks, key) = withKey(marks, equality, key)}),
    },

    isFull(state) = kindOf(state) == "record" && 2 * state.used > native.listLength(state.slots),

    including(state, equality, key) = if(kindOf(state) == "record", withKey(state, equality, key), state),
  },
}.exports
