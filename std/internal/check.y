// Checks on the values of arguments. Each check of a number gives it back, or raises an error.
{
  // A test is a callable, or a record with the method `condition`.
  holds(test, item) = native.verdict(if(has(test, "condition"), test.condition(item), test(item))),

  // Infinity counts as whole.
  whole(number, what) =
    if(native.trunc(number) == number, number, error(what + " must be a whole number, not " + host.numberText(number))),

  count(number, what) = if(
    number >= 0 && native.trunc(number) == number && number < 1 / 0, number,
    error(what + " must be a whole number from 0, not " + host.numberText(number)),
  ),

  positive(number, what) = if(
    number >= 1 && native.trunc(number) == number, number,
    error(what + " must be a whole number from 1, not " + host.numberText(number)),
  ),

  upTo(number, most, what) = if(
    native.isIndex(number, most + 1), number,
    error(what + " must be a whole number from 0 to " + host.numberText(most) + ", not " + host.numberText(number)),
  ),
}
