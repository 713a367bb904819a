// The module "math".
{
  signOf(x) = if(x > 0, 1, x < 0, -1, x),

  // Adding a half first would round 0.49999999999999994 up.
  rounded(x, whole) = if(native.abs(x - whole) >= 0.5, whole + signOf(x), whole),

  withSignOf(b, remainder) =
    if(remainder < 0 && b > 0 || remainder > 0 && b < 0, remainder + b, remainder == 0, 0, remainder),

  between(x, low, high) = if(
    low <= high, native.min(native.max(x, low), high),
    error(
      `\`clamp\` needs \`low\` to be at most \`high\`, but got ${host.numberText(low)} and ${host.numberText(high)}`,
    ),
  ),

  exports = {
    pi = 3.141592653589793,
    e = 2.718281828459045,
    infinity = 1 / 0,

    sqrt(x) = native.sqrt(expect.number(x)),
    square(x) = expect.number(x) * x,
    abs(x) = native.abs(expect.number(x)),
    sign(x) = signOf(expect.number(x)),
    floor(x) = native.floor(expect.number(x)),
    ceil(x) = native.ceil(expect.number(x)),
    trunc(x) = native.trunc(expect.number(x)),

    // Halves go away from zero.
    round(x) = rounded(expect.number(x), native.trunc(x)),

    exp(x) = host.exp(expect.number(x)),
    log(x) = host.log(expect.number(x)),
    log2(x) = host.log2(expect.number(x)),
    log10(x) = host.log10(expect.number(x)),
    sin(x) = host.sin(expect.number(x)),
    cos(x) = host.cos(expect.number(x)),
    tan(x) = host.tan(expect.number(x)),
    asin(x) = host.asin(expect.number(x)),
    acos(x) = host.acos(expect.number(x)),
    atan(x) = host.atan(expect.number(x)),
    isNaN(x) = expect.number(x) != x,

    min(a, b) = native.min(expect.number(a), expect.number(b)),
    max(a, b) = native.max(expect.number(a), expect.number(b)),

    // `x`, or the bound that it is past.
    clamp(x, low, high) = between(expect.number(x), expect.number(low), expect.number(high)),

    pow(x, y) = host.pow(expect.number(x), expect.number(y)),
    atan2(y, x) = host.atan2(expect.number(y), expect.number(x)),

    // The quotient, rounded down.
    div(a, b) = native.floor(expect.number(a) / expect.number(b)),

    // The remainder, with the sign of `b`.
    mod(a, b) = withSignOf(b, expect.number(a) % expect.number(b)),
  },
}.exports
