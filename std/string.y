// The module "string": strings that a literal cannot spell.
{
  check = import("./internal/check.y"),

  exports = {
    newline = native.fromCodePoint(10),
    tab = native.fromCodePoint(9),

    // The string of one code point.
    fromCode(code) = native.fromCodePoint(check.upTo(expect.number(code), 1114111, "a code point")),

    // The number rounded to `digits` places after the point.
    fixed(number, digits) =
      host.fixedText(expect.number(number), check.upTo(expect.number(digits), 100, "the number of digits")),
  },
}.exports
