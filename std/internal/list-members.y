// The members of lists.
{
  check = import("./check.y"),
  sorting = import("./sort.y"),
  stream = import("./stream.y"),

  size(list) = native.listLength(list),

  position(list, index) = if(native.isIndex(index, size(list)), index, outOfRange(index, size(list))),

  outOfRange(index, length) =
    error("the index " + host.numberText(index) + " is not in this list, whose length is " + host.numberText(length)),

  filled(list, member) = if(size(list) > 0, list, error("this list is empty, so it has no " + member)),

  bound(index, length) =
    if(check.whole(index, "a bound of `slice`") < 0, native.max(0, length + index), native.min(index, length)),

  between(list, start, end) = native.listSlice(list, start, native.max(start, end)),

  holds(test, item) = stream.holds(test, item),

  // The first index from `index` on at which the test gives `wanted`, or -1.
  search(list, index, test, wanted) = if(
    index >= size(list), -1,
    if(holds(test, native.listAt(list, index)), wanted, !wanted), index,
    search(list, index + 1, test, wanted),
  ),

  // Appends `fn(index)` for each index up to `count`.
  fill(out, index, count, fn) = if(index >= count, out, fill(native.listAppend(out, fn(index)), index + 1, count, fn)),

  build(count, fn) = fill(native.listWithCapacity(count), 0, count, fn),

  replaceFrom(list, index, fn) = if(
    index >= size(list), list,
    replaceFrom(native.listSet(list, index, fn(native.listAt(list, index))), index + 1, fn),
  ),

  mapped(list, fn) = if(
    has(list, "_feed"),
      stream.fold(native.listWithCapacity(stream.fewest(list)), list, {(out, item) = native.listAppend(out, fn(item))}),
    native.keepsItemShape(list, fn), replaceFrom(native.listOwn(list), 0, fn),
    build(size(list), {(index) = fn(native.listAt(list, index))}),
  ),

  appendAll(out, list) = fill(out, 0, size(list), {(index) = native.listAt(list, index)}),

  itemOr(list, index, otherwise) = if(index < 0, otherwise, native.listAt(list, index)),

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
  best(list, isBetter) =
    stream.fold(native.listAt(list, 0), list, {(found, item) = if(isBetter(item, found), item, found)}),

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

    map(fn) = mapped(self, expect.callable(fn)),

    mapIndexed(fn) = {
      checked = expect.callable(fn),
      result = build(size(self), {(index) = checked(native.listAt(self, index), index)}),
    }.result,

    flatMap(fn) = {
      checked = expect.callable(fn),
      result = stream.fold([], self, {(out, item) = appendAll(out, flattened(checked(item)))}),
    }.result,

    filter(fn) = {
      test = expect.test(fn),
      result = stream.fold([], self, {(out, item) = if(holds(test, item), native.listAppend(out, item), out)}),
    }.result,

    any(fn) = search(self, 0, expect.test(fn), true) >= 0,
    all(fn) = search(self, 0, expect.test(fn), false) < 0,
    findIndex(fn) = search(self, 0, expect.test(fn), true),
    find(fn, otherwise = null) = itemOr(self, search(self, 0, expect.test(fn), true), otherwise),

    count(fn) = {
      test = expect.test(fn),
      result = stream.fold(0, self, {(total, item) = if(holds(test, item), total + 1, total)}),
    }.result,

    fold(initial, fn) = stream.fold(initial, self, expect.callable(fn)),

    zip(other, fn) = {
      partners = expect.list(other),
      checked = expect.callable(fn),
      result =
        build(paired(self, partners), {(index) = checked(native.listAt(self, index), native.listAt(partners, index))}),
    }.result,

    each(fn) = {
      checked = expect.callable(fn),
      done = stream.fold(null, self, {(nothing, item) = {ignored = checked(item), result = null}.result}),
      result = self,
    }.result,

    contains(item) = indexOf(item) >= 0,
    indexOf(item) = search(self, 0, {(each) = each == item}, true),

    sum() = stream.fold(0, self, {(total, item) = total + item}),
    min() = best(filled(self, "smallest item"), {(item, found) = item < found}),
    max() = best(filled(self, "largest item"), {(item, found) = found < item}),

    sort(less = {(a, b) = a < b}) = sorting.sort(self, expect.callable(less)),

    sortBy(key) = {
      keys = map(expect.callable(key)),
      order =
        sorting.sort(build(size(self), {(index) = index}), {(a, b) = native.listAt(keys, a) < native.listAt(keys, b)}),
      result = order.map({(index) = native.listAt(self, index)}),
    }.result,

    join(separator = "") = import("./render.y").join(self, expect.string(separator)),
  },
}.exports
