// The module "list": ways to make a list.
{
  check = import("./internal/check.y"),

  // No engine has room for this many, so a larger count fails in the same way.
  capped(count) = native.min(count, 2147483647),

  fill(items, index, count, fn) =
    if(index >= count, items, fill(native.listPut(items, index, fn(index)), index + 1, count, fn)),

  build(count, fn) = fill(native.listBlank(capped(count)), 0, capped(count), fn),

  collect(items, rest) = if(rest.empty, items, collect(native.listAppend(items, rest.item), rest.next)),

  exports = {
    // The numbers from `start` up to `end`, which is left out.
    range(start, end, step = 1) = build(
      import("./internal/range.y").lengthOf(expect.number(start), expect.number(end), expect.number(step)),
      {(index) = start + index * step},
    ),

    repeat(item, count) = native.listFilled(item, capped(check.count(expect.number(count), "the count"))),

    // The list of `fn(0)`, `fn(1)` and so on.
    generate(count, fn) = build(check.count(expect.number(count), "the count"), expect.callable(fn)),

    // A list of the items of anything that has `empty`, `item` and `next`.
    from(list) = if(kindOf(list) == "list", list, collect([], list)),
  },
}.exports
