// A stable merge sort. It sorts short runs by insertion, then merges them back and forth between two lists.
{
  run = 8,

  isLess(less, a, b) = native.verdict(less(a, b)),

  copy(out, from, index) = if(
    index >= native.listLength(from), out,
    copy(native.listPut(out, index, native.listAt(from, index)), from, index + 1),
  ),

  copyOf(list) = copy(native.listBlank(native.listLength(list)), list, 0),

  // Moves `item` down from the gap at `index` to its place, which is not before `start`.
  insert(items, start, index, item, less) = if(
    index > start && isLess(less, item, native.listAt(items, index - 1)),
      insert(native.listSet(items, index, native.listAt(items, index - 1)), start, index - 1, item, less),
    native.listSet(items, index, item),
  ),

  sortRuns(items, index, less) = if(
    index >= native.listLength(items), items,
    sortRuns(insert(items, index - index % run, index, native.listAt(items, index), less), index + 1, less),
  ),

  merge(out, at, from, left, middle, right, end, less) = if(
    at >= end, out,
    left >= middle || right < end && isLess(less, native.listAt(from, right), native.listAt(from, left)),
      merge(native.listSet(out, at, native.listAt(from, right)), at + 1, from, left, middle, right + 1, end, less),
    merge(native.listSet(out, at, native.listAt(from, left)), at + 1, from, left + 1, middle, right, end, less),
  ),

  // `from` is sorted in runs of `width`, and those before `start` have been merged into `out`.
  mergeRuns(out, from, start, width, less) = {
    length = native.listLength(from),
    middle = native.min(start + width, length),
    end = native.min(middle + width, length),
    if(
      start < length, mergeRuns(merge(out, start, from, start, middle, middle, end, less), from, end, width, less),
      2 * width >= length, out,
      mergeRuns(from, out, 0, native.min(2 * width, length), less),
    ),
  },

  isBeforeFrom(a, b, index) = if(
    index >= native.listLength(b), false,
    index >= native.listLength(a) || native.listAt(a, index) < native.listAt(b, index), true,
    !(native.listAt(b, index) < native.listAt(a, index)) && isBeforeFrom(a, b, index + 1),
  ),

  exports = {
    // The order of keys: `<`, which goes item by item for two lists.
    isBefore(a, b) = if(kindOf(a) == "list" && kindOf(b) == "list", isBeforeFrom(a, b, 0), a < b),

    sort(list, less) = {
      runs = sortRuns(copyOf(list), 1, less),
      if(native.listLength(runs) <= run, runs, mergeRuns(copyOf(runs), runs, 0, run, less)),
    },
  },
}.exports
