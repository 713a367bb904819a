{
  assert = import("assert"),
  bits = import("bits"),
  math = import("math"),

  testRoundTakesHalvesAwayFromZero() =
    assert.equal([0.5, -0.5, 2.5, 0.49999999999999994].map(math.round), [1, -1, 3, 0]),
  testModHasTheSignOfTheDivisor() = assert.equal([math.mod(-7, 3), math.mod(7, -3), -7 % 3], [2, -2, -1]),
  testDivRoundsDown() = assert.equal(math.div(-7, 2), -4),
  testTrigonometry() = assert.near(math.atan2(math.sin(1), math.cos(1)), 1),
  testLogarithms() = assert.near(math.log(math.e) + math.log2(8) + math.log10(100), 6),
  testNaN() = math.isNaN(math.infinity - math.infinity),
  testBitsAreUnsigned() = assert.equal([bits.not(0), bits.shiftRight(-1, 28), bits.xor(6, 3)], [4294967295, 15, 5]),
  testShiftCountsWrap() = assert.equal(bits.shiftLeft(1, 33), 2),
  testMultiplyWraps() = assert.equal(bits.multiply(4294967295, 4294967295), 1),
}
