{
  assert = import("assert"),
  string = import("string"),

  testLengthCountsCodeUnits() = assert.equal("a😀".length, 3),
  testCharsAreCodePoints() = assert.equal("a😀".chars(), ["a", "😀"]),
  testSplitKeepsEmptyParts() = assert.equal(",a,,b".split(","), ["", "a", "", "b"]),
  testLinesTakeCrLf() =
    assert.equal(("a" + string.fromCode(13) + string.newline + "b" + string.newline).lines(), ["a", "b"]),
  testWords() = assert.equal((" two" + string.tab + " words ").words(), ["two", "words"]),
  testSliceFromTheEnd() = assert.equal("language".slice(-3), "age"),
  testIndexOf() = assert.equal(["banana".indexOf("an", 2), "banana".indexOf("x")], [3, -1]),
  testReplaceIsLiteral() = assert.equal("a.b.c".replace(".", "$&"), "a$&b$&c"),
  testPadding() = assert.equal(["7".padStart(3, "0"), "7".padEnd(2)], ["007", "7 "]),
  testToNumber() = assert.equal([" -1.5e2 ".toNumber(), "0x10".toNumber(), "".toNumber(0)], [-150, null, 0]),
  testFormatLeavesOtherBraces() = assert.equal("{n} of {m}".format({n = [1]}), "[1] of {m}"),
  testFixed() = assert.equal(string.fixed(2 / 3, 2), "0.67"),
  testBackslashIsPlain() = assert.equal("\t".chars(), ["\", "t"]),
}
