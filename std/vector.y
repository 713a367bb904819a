// The module "vector": lists of numbers or booleans, with arithmetic item by item.
//
// A step such as `+` has a hidden twin, `_+`, whose items are a stand-in for a list and are worked out as they are read.
// The compiler calls the twin where the result goes straight into another step, so a chain is one loop. A twin makes all
// its checks at once: reading an item cannot fail.
{
  size(list) = native.listLength(list),

  // Where the types show that every item has the sample's kind, this is no loop.
  strayItem(list, sample, index) = if(
    !native.mixesKinds(list, sample) || index >= size(list), -1,
    kindOf(native.listAt(list, index)) == kindOf(sample), strayItem(list, sample, index + 1),
    index,
  ),

  allOf(list, sample, rule) = if(kindOf(list) != "list", unstoredOf(list, sample, rule), {
    index = strayItem(list, sample, 0),
    if(
      index < 0, list,
      error(`${rule}, but item ${host.numberText(index)} is a ${kindOf(native.listAt(list, index))}`),
    ),
  }),

  // A stand-in's items are all of one kind.
  unstoredOf(list, sample, rule) = if(
    size(list) == 0 || kindOf(native.listAt(list, 0)) == kindOf(sample), list,
    error(`${rule}, but item 0 is a ${kindOf(native.listAt(list, 0))}`),
  ),

  checked(list) = if(
    !list.empty && kindOf(list.item) == "boolean", allOf(list, true, "this vector starts with a boolean"),
    allOf(list, 0, "a vector holds numbers, or else booleans"),
  ),

  numbers(vector) = allOf(vector.items, 0, "this needs a vector of numbers"),

  unstored(count, fn) = Dynamic{_count = count, _read = fn, _listLength() = _count, _listAt(index) = _read(index)},

  fill(out, read, index, count) =
    if(index >= count, out, fill(native.listPut(out, index, read(index)), read, index + 1, count)),
  stored(vector) = {
    count = size(vector.items),
    create(fill(native.listBlank(count), reader(vector.items), 0, count)),
  },

  // A callable that gives the item at an index. If there is only one item, it gives that at any index, as a stand-in does.
  reader(list) = if(kindOf(list) == "list", masked(list, if(size(list) == 1, 0, 2147483647)), list._read),
  masked(list, mask) = {(index) = native.listAt(list, native.and(index, mask))},

  // The items of either side of a step.
  operand(x) = if(
    has(x, "_isVector"), numbers(x),
    kindOf(x) == "number", unstored(1, {(index) = x}),
    error(`a vector works with another vector or a number, not with a ${kindOf(x)}`),
  ),

  commonSize(a, b) = if(
    size(a) == size(b) || size(b) == 1, size(a),
    size(a) == 1, size(b),
    error(`the lengths of these vectors differ: ${host.numberText(size(a))} and ${host.numberText(size(b))}`),
  ),

  pairwise(a, b, fn) = {
    left = operand(a),
    right = operand(b),
    create(unstored(commonSize(left, right), combining(reader(left), reader(right), fn))),
  },

  combining(left, right, fn) = {(index) = fn(left(index), right(index))},
  changing(read, fn) = {(index) = fn(read(index))},

  itemwise(list, fn) = create(unstored(size(list), changing(reader(list), fn))),

  total(list) = totalFrom(0, reader(list), 0, size(list)),
  totalFrom(sum, read, index, count) = if(index >= count, sum, totalFrom(sum + read(index), read, index + 1, count)),

  select(out, read, isKept, index, count) = if(
    index >= count, out,
    select(if(isKept(index), native.listAppend(out, read(index)), out), read, isKept, index + 1, count),
  ),

  flagsOf(mask) = if(
    has(mask, "_isVector"), allOf(mask.items, true, "a mask holds booleans"),
    error(`a mask must be a vector, not a ${kindOf(mask)}`),
  ),

  create(list) = Vector{
    items = list,
    _isVector = true,
    _computesFields = true,

    length() = size(items),

    "+"(a, b) = stored(self."_+"(a, b)),
    "-"(a, b) = stored(self."_-"(a, b)),
    "*"(a, b) = stored(self."_*"(a, b)),
    "/"(a, b) = stored(self."_/"(a, b)),
    "%"(a, b) = stored(self."_%"(a, b)),
    negate() = stored(_negate()),

    // These three give a vector of booleans. `x` is a number or a vector.
    above(x) = stored(_above(x)),
    below(x) = stored(_below(x)),
    equals(x) = stored(_equals(x)),

    map(fn) = create(checked(stored(_map(expect.callable(fn))).items)),

    // The items at which `mask`, a vector of booleans, is true.
    where(mask) = {
      flags = flagsOf(expect.record(mask)),
      create(select([], reader(items), reader(flags), 0, commonSize(items, flags))),
    },

    at(index) = items.at(expect.number(index)),
    sum() = total(numbers(self)),
    mean() = if(size(items) > 0, sum() / size(items), error("this vector is empty, so it has no mean")),
    dot(other) = total(self."_*"(self, expect.record(other)).items),

    "_+"(a, b) = pairwise(a, b, {(x, y) = x + y}),
    "_-"(a, b) = pairwise(a, b, {(x, y) = x - y}),
    "_*"(a, b) = pairwise(a, b, {(x, y) = x * y}),
    "_/"(a, b) = pairwise(a, b, {(x, y) = x / y}),
    "_%"(a, b) = pairwise(a, b, {(x, y) = x % y}),
    _negate() = itemwise(numbers(self), {(x) = -x}),
    _above(x) = pairwise(self, x, {(a, b) = a > b}),
    _below(x) = pairwise(self, x, {(a, b) = a < b}),
    _equals(x) = pairwise(self, x, {(a, b) = a == b}),
    _map(fn) = itemwise(items, fn),
  },

  exports = {
    // `items` is a list of numbers, or of booleans.
    of(items) = create(checked(expect.list(items))),
  },
}.exports
