// The module "list": ways to make a list.
{
  check = import("./check.y"),

  // No engine has room for this many, so a larger count fails in the same way.
  capped(count) = native.min(count, 2147483647),

  fill(items, index, count, fn) =
    if(index >= count, items, fill(native.listAppend(items, fn(index)), index + 1, count, fn)),

  build(count, fn) = fill(native.listWithCapacity(capped(count)), 0, capped(count), fn),

  isBefore(x, end, step) = if(step > 0, x < end, x > end),

  // Rounding can put the quotient on the wrong side of a whole number, so the items themselves decide.
  settle(count, start, end, step) = if(
    count >= 2147483647, count,
    count > 0 && !isBefore(start + (count - 1) * step, end, step), settle(count - 1, start, end, step),
    isBefore(start + count * step, end, step), settle(count + 1, start, end, step),
    count,
  ),

  rangeLength(start, end, step) = if(
    step == 0, error("the step of a range cannot be 0"),
    start - start != 0 || step - step != 0 || end != end, error("a range needs finite numbers"),
    settle(native.max(0, native.ceil((end - start) / step)), start, end, step),
  ),

  collect(items, rest) = if(rest.empty, items, collect(native.listAppend(items, rest.item), rest.next)),

  exports = {
    // The numbers from `start` up to `end`, which is left out.
    range(start, end, step = 1) = build(
      rangeLength(expect.number(start), expect.number(end), expect.number(step)),
      {(index) = start + index * step},
    ),

    repeat(item, count) = native.listFilled(item, capped(check.count(expect.number(count), "the count"))),

    // The list of `fn(0)`, `fn(1)` and so on.
    generate(count, fn) = build(check.count(expect.number(count), "the count"), expect.callable(fn)),

    // A list of the items of anything that has `empty`, `item` and `next`.
    from(list) = if(kindOf(list) == "list", list, collect([], list)),
  },
}.exports
