// Checks on the values of arguments. Each gives its first argument, or raises an error.
{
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
