// How many items a range has, and a stand-in for a range that is walked at once and so need not be stored.
{
  // No engine has room for a list this long.
  tooLong = 2147483647,

  isBefore(x, end, step) = if(step > 0, x < end, x > end),

  // Rounding can put the quotient on the wrong side of a whole number, so the items themselves decide.
  settle(count, start, end, step) = if(
    count >= tooLong, count,
    count > 0 && !isBefore(start + (count - 1) * step, end, step), settle(count - 1, start, end, step),
    isBefore(start + count * step, end, step), settle(count + 1, start, end, step),
    count,
  ),

  length(start, end, step) = if(
    step == 0, error("the step of a range cannot be 0"),
    start - start != 0 || step - step != 0 || !(native.abs(end) >= 0), error("a range needs finite numbers"),
    step == 1 && native.trunc(start) == start && native.abs(start) <= tooLong, native.max(0, native.ceil(end) - start),
    settle(native.max(0, native.ceil((end - start) / step)), start, end, step),
  ),

  // One that is too long fails as it would if it were stored.
  fitted(count) = if(native.isIndex(count, tooLong), count, native.listLength(native.listWithCapacity(tooLong))),

  exports = {
    lengthOf(start, end, step) = length(start, end, step),

    unstored(start, end, step) = Dynamic{
      _count = fitted(length(expect.number(start), expect.number(end), expect.number(step))),
      _listLength() = _count,
      _listAt(index) = start + index * step,
    },
  },
}.exports
