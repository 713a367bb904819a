// The module "bits": operands and results are unsigned 32-bit numbers, and counts are taken modulo 32.
{
  and(a, b) = native.and(expect.number(a), expect.number(b)),
  or(a, b) = native.or(expect.number(a), expect.number(b)),
  xor(a, b) = native.xor(expect.number(a), expect.number(b)),
  not(a) = native.xor(expect.number(a), 4294967295),
  shiftLeft(a, count) = native.shiftLeft(expect.number(a), expect.number(count)),
  shiftRight(a, count) = native.shiftRight(expect.number(a), expect.number(count)),
  multiply(a, b) = native.multiply(expect.number(a), expect.number(b)),
}
