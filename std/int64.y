// The module "int64": signed 64-bit integers.
{
  check = import("./internal/check.y"),

  wide(number) = native.i64FromNumber(number),
  isNegative(bits) = native.i64Less(bits, wide(0)),
  negated(bits) = native.i64Subtract(wide(0), bits),

  // 2^63.
  limit = 4294967296 * 2147483648,

  outOfRange(written) =
    error(`${written} does not fit in an int64, which goes from -9223372036854775808 to 9223372036854775807`),

  fromNumber(number) = if(
    check.whole(number, "an int64") >= -limit && number < limit, wide(number),
    outOfRange(host.numberText(number)),
  ),

  // The total is kept negative, since that side has one more number.
  readDigits(total, text, at) = if(at >= text.length, total, {
    digit = text.codeAt(at) - 48,
    digit >= 0 && digit <= 9 || notDigits(text),
    larger = native.i64Subtract(native.i64Multiply(total, wide(10)), wide(digit)),
    fits = !native.i64Less(total, native.i64Divide(wide(-limit), wide(10))) && native.i64Less(larger, wide(1)),
    if(fits, readDigits(larger, text, at + 1), outOfRange(text)),
  }),

  notDigits(text) = error(`the text of an int64 must be decimal digits with an optional sign, not ${host.quote(text)}`),

  fromText(text) = {
    start = if(text.startsWith("-") || text.startsWith("+"), 1, 0),
    total = if(start < text.length, readDigits(wide(0), text, start), notDigits(text)),
    if(text.startsWith("-"), total, isNegative(negated(total)), outOfRange(text), negated(total)),
  },

  // Each half is exact as a number.
  digitsOf(bits) = {
    half(whole) = host.numberText(native.abs(native.i64ToNumber(whole))),
    high = native.i64Divide(bits, wide(1000000000)),
    low = half(native.i64Remainder(bits, wide(1000000000))),
    if(isNegative(bits), "-", "") + if(native.i64Equal(high, wide(0)), low, half(high) + low.padStart(9, "0")),
  },

  bitsOf(operand) = if(
    has(operand, "_bits"), operand._bits,
    kindOf(operand) == "number", fromNumber(operand),
    error(`an int64 works with another int64 or a whole number, not with a ${kindOf(operand)}`),
  ),

  divisor(operand) = {
    bits = bitsOf(operand),
    if(native.i64Equal(bits, wide(0)), error("an int64 cannot be divided by zero"), bits),
  },

  create(bits) = Int64{
    _bits = bits,

    "+"(a, b) = create(native.i64Add(bitsOf(a), bitsOf(b))),
    "-"(a, b) = create(native.i64Subtract(bitsOf(a), bitsOf(b))),
    "*"(a, b) = create(native.i64Multiply(bitsOf(a), bitsOf(b))),
    "/"(a, b) = create(native.i64Divide(bitsOf(a), divisor(b))),
    "%"(a, b) = create(native.i64Remainder(bitsOf(a), divisor(b))),
    negate() = create(negated(_bits)),

    // -1, 0 or 1, as this is below, equal to or above `other`.
    compare(other) = {
      theirs = bitsOf(other),
      if(native.i64Less(_bits, theirs), -1, native.i64Equal(_bits, theirs), 0, 1),
    },

    // The nearest number.
    toNumber() = native.i64ToNumber(_bits),

    and(other) = create(native.i64And(_bits, bitsOf(other))),
    or(other) = create(native.i64Or(_bits, bitsOf(other))),
    xor(other) = create(native.i64Xor(_bits, bitsOf(other))),

    // Both fill with zeros, and take the count modulo 64.
    shiftLeft(count) = create(native.i64ShiftLeft(_bits, bitsOf(count))),
    shiftRight(count) = create(native.i64ShiftRight(_bits, bitsOf(count))),

    Render(context) = digitsOf(_bits),
    _json() = digitsOf(_bits),
    _compared() = digitsOf(_bits),
    _toJs() = host.bigInteger(digitsOf(_bits)),
  },

  exports = {
    // From a whole number, or from its decimal digits.
    of(value) = create(if(kindOf(value) == "string", fromText(value.trim()), bitsOf(value))),
  },
}.exports
