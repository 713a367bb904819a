// The members of lists.
{
  check = import("./check.y"),
  sorting = import("./sort.y"),

  size(list) = native.listLength(list),

  position(list, index) = if(native.isIndex(index, size(list)), index, outOfRange(index, size(list))),

  outOfRange(index, length) =
    error("the index " + host.numberText(index) + " is not in this list, whose length is " + host.numberText(length)),

  filled(list, member) = if(size(list) > 0, list, error("this list is empty, so it has no " + member)),

  bound(index, length) =
    if(check.whole(index, "a bound of `slice`") < 0, native.max(0, length + index), native.min(index, length)),

  between(list, start, end) = native.listSlice(list, start, native.max(start, end)),

  holds(test, item) = check.holds(test, item),

  foldFrom(total, list, index, fn) =
    if(index >= size(list), total, foldFrom(fn(total, native.listAt(list, index)), list, index + 1, fn)),

  reduce(total, list, fn) = foldFrom(total, list, 0, fn),

  // The first index from `index` on at which the test gives `wanted`, or -1.
  search(list, index, test, wanted) = if(
    index >= size(list), -1,
    if(holds(test, native.listAt(list, index)), wanted, !wanted), index,
    search(list, index + 1, test, wanted),
  ),

  fill(out, index, count, fn) =
    if(index >= count, out, fill(native.listPut(out, index, fn(index)), index + 1, count, fn)),

  build(count, fn) = fill(native.listBlank(count), 0, count, fn),

  appendAll(out, list) = reduce(out, list, {(longer, item) = native.listAppend(longer, item)}),

  firstThat(test, list, index, otherwise) = if(
    index >= size(list), otherwise,
    holds(test, native.listAt(list, index)), native.listAt(list, index),
    firstThat(test, list, index + 1, otherwise),
  ),

  flattened(items) = if(
    kindOf(items) == "list", items,
    error("the function given to `flatMap` must give a list, not a " + kindOf(items)),
  ),

  paired(list, other) = if(
    size(list) == size(other), size(list),
    error(
      "`zip` needs lists of the same length, but got " + host.numberText(size(list)) + " and "
        + host.numberText(size(other)),
    ),
  ),

  // Comparing the first item with itself refuses one that has no order, even if it is the only one.
  best(list, isBetter) = reduce(native.listAt(list, 0), list, {(found, item) = if(isBetter(item, found), item, found)}),

  bestBy(key, list, isBetter) = {
    first = key(native.listAt(list, 0)),
    isBetter(first, first),
    bestFrom(list, 1, 0, first, key, isBetter),
  },

  bestFrom(list, index, found, foundKey, key, isBetter) = if(index >= size(list), native.listAt(list, found), {
    rival = key(native.listAt(list, index)),
    wins = isBetter(rival, foundKey),
    bestFrom(list, index + 1, if(wins, index, found), if(wins, rival, foundKey), key, isBetter),
  }),

  // How many items at the start pass the test.
  leading(list, test) = {index = search(list, 0, test, false), if(index < 0, size(list), index)},

  divide(yes, no, list, index, test) = if(index >= size(list), {yes = yes, no = no}, {
    item = native.listAt(list, index),
    if(
      holds(test, item), divide(native.listAppend(yes, item), no, list, index + 1, test),
      divide(yes, native.listAppend(no, item), list, index + 1, test),
    ),
  }),

  cut(out, list, start, length) = if(start >= size(list), out, {
    end = native.min(start + length, size(list)),
    cut(native.listAppend(out, native.listSlice(list, start, end)), list, end, length),
  }),

  firstResult(list, index, fn) =
    if(index >= size(list), null, fn(native.listAt(list, index)) ?? firstResult(list, index + 1, fn)),

  foldWithIndex(total, list, index, fn) =
    if(index >= size(list), total, foldWithIndex(fn(total, native.listAt(list, index), index), list, index + 1, fn)),

  // A dict from each `key(item)` to the fold of its items.
  tally(list, key, initial, fn) =
    reduce(dict(), list, {(totals, item) = totals.update(key(item), initial, {(total) = fn(total, item)})}),

  exports = {
    empty() = size(self) == 0,
    length() = size(self),
    item() = native.listAt(filled(self, "`item`"), 0),
    next() = native.listSlice(filled(self, "`next`"), 1, size(self)),

    at(index) = native.listAt(self, position(self, expect.number(index))),
    last() = native.listAt(filled(self, "last item"), size(self) - 1),

    set(index, item) = native.listSet(self, position(self, expect.number(index)), item),
    prepend(item) = native.listPrepend(self, item),
    append(item) = native.listAppend(self, item),
    concat(other) = appendAll(self, expect.list(other)),

    // The items from `start` up to `end`. A negative bound counts from the end.
    slice(start, end = size(self)) =
      between(self, bound(expect.number(start), size(self)), bound(expect.number(end), size(self))),

    reverse() = build(size(self), {(index) = native.listAt(self, size(self) - 1 - index)}),

    map(fn) = {
      checked = expect.callable(fn),
      build(size(self), {(index) = checked(native.listAt(self, index))}),
    },

    mapIndexed(fn) = {
      checked = expect.callable(fn),
      build(size(self), {(index) = checked(native.listAt(self, index), index)}),
    },

    flatMap(fn) = {
      checked = expect.callable(fn),
      reduce([], self, {(out, item) = appendAll(out, flattened(checked(item)))}),
    },

    filter(fn) = {
      test = expect.test(fn),
      reduce([], self, {(out, item) = if(holds(test, item), native.listAppend(out, item), out)}),
    },

    // The items that pass the test and those that do not, as `{yes, no}`.
    partition(fn) = divide([], [], self, 0, expect.test(fn)),

    takeWhile(fn) = native.listSlice(self, 0, leading(self, expect.test(fn))),
    dropWhile(fn) = native.listSlice(self, leading(self, expect.test(fn)), size(self)),

    // Lists of `size` items each. The last may have fewer.
    chunks(size) = cut([], self, 0, check.positive(expect.number(size), "the size of a chunk")),

    any(fn) = search(self, 0, expect.test(fn), true) >= 0,
    all(fn) = search(self, 0, expect.test(fn), false) < 0,
    findIndex(fn) = search(self, 0, expect.test(fn), true),
    find(fn, otherwise = null) = firstThat(expect.test(fn), self, 0, otherwise),

    // The first `fn(item)` that is not `null`, else `null`.
    findMap(fn) = firstResult(self, 0, expect.callable(fn)),

    count(fn) = {
      test = expect.test(fn),
      reduce(0, self, {(total, item) = if(holds(test, item), total + 1, total)}),
    },

    fold(initial, fn) = reduce(initial, self, expect.callable(fn)),

    // As `fold`, with `fn(total, item, index)`.
    foldIndexed(initial, fn) = foldWithIndex(initial, self, 0, expect.callable(fn)),

    zip(other, fn) = {
      partners = expect.list(other),
      checked = expect.callable(fn),
      build(paired(self, partners), {(index) = checked(native.listAt(self, index), native.listAt(partners, index))}),
    },

    each(fn) = {
      checked = expect.callable(fn),
      reduce(null, self, {(nothing, item) = {checked(item), null}}),
      self,
    },

    contains(item) = indexOf(item) >= 0,
    indexOf(item) = search(self, 0, {(each) = each == item}, true),

    // A dict from each `key(item)` to the list of its items.
    groupBy(key) = tally(self, expect.callable(key), [], {(group, item) = native.listAppend(group, item)}),

    // A dict from each `key(item)` to the number of its items.
    countBy(key) = tally(self, expect.callable(key), 0, {(total, item) = total + 1}),

    // The list without the items that equal an earlier one.
    distinct() = reduce(dict(), self, {(seen, item) = seen.set(item, null)}).keys(),

    sum() = reduce(0, self, {(total, item) = total + item}),
    sumBy(key) = {checked = expect.callable(key), reduce(0, self, {(total, item) = total + checked(item)})},

    min() = best(filled(self, "smallest item"), {(item, found) = item < found}),
    max() = best(filled(self, "largest item"), {(item, found) = found < item}),
    minBy(key) = bestBy(expect.callable(key), filled(self, "smallest item"), {(a, b) = sorting.isBefore(a, b)}),
    maxBy(key) = bestBy(expect.callable(key), filled(self, "largest item"), {(a, b) = sorting.isBefore(b, a)}),

    sort(less = {(a, b) = a < b}) = sorting.sort(self, expect.callable(less)),

    // A stable sort by `key(item)`, which is a number, a string or a list of those.
    sortBy(key, descending = false) = {
      checked = expect.callable(key),
      isReversed = expect.boolean(descending),
      keys = map(checked),
      isBefore(a, b) = sorting.isBefore(native.listAt(keys, a), native.listAt(keys, b)),
      indices = build(size(self), {(index) = index}),
      order = sorting.sort(indices, {(a, b) = if(isReversed, isBefore(b, a), isBefore(a, b))}),
      order.map({(index) = native.listAt(self, index)}),
    },

    join(separator = "") = import("./render.y").join(self, expect.string(separator)),
  },
}.exports
