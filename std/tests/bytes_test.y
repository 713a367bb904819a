{
  assert = import("assert"),
  bytes = import("bytes"),
  list = import("list"),

  refuses(fn, words) = assert.fails(fn).contains(words),
  sample = bytes.from([0, 1, 127, 128, 254, 255, 62]),

  testSpellings() = assert.equal([sample.length, sample.hex(), sample.base64()], [7, "00017f80feff3e", "AAF/gP7/Pg=="]),
  testEitherAlphabet() =
    ["AAF/gP7/Pg==", "AAF_gP7_Pg", `AAF/\ngP7/Pg==`].all({(text) = assert.equal(bytes.fromBase64(text), sample)}),
  testHexInAnyCase() = assert.equal(bytes.fromHex("00017F80feFF3e").list(), sample.list()),
  testText() =
    assert.equal([bytes.fromText("é😀").hex(), bytes.fromHex("efbbbfc3a9").text()], ["c3a9f09f9880", `\u{feff}é`]),

  testEveryLengthCrossesBothWays() = list.range(0, 10).all({
    (count) = {
      numbers = list.range(0, count).map({(n) = 255 - 17 * n}),
      assert.equal(bytes.fromHex(bytes.from(numbers).hex()).list(), numbers),
    },
  }),

  testSlices() = assert.equal(
    [sample.slice(2, 5).slice(1), sample.slice(-2), sample.slice(5, 2), sample.slice(6, 99).concat(sample.slice(1, 3))]
      .map({(part) = part.hex()}),
    ["80fe", "ff3e", "", "3e017f"],
  ),
  testASliceHidesItsNeighbours() =
    sample.slice(1, 3).at(1) == 127 && refuses({() = sample.slice(1, 3).at(2)}, "whose length is 2"),
  testOtherBytesOfOneLengthDiffer() = refuses({() = assert.equal(bytes.from([1]), bytes.from([2]))}, "differ"),

  testJsonRefusesThem() = refuses({() = import("json").stringify({data = sample})}, "`base64()`"),

  testBadInput() = [256, -1, 0.5].all({(number) = refuses({() = bytes.from([number])}, "from 0 to 255")})
    && refuses({() = bytes.fromHex("abc")}, "odd number")
    && refuses({() = bytes.fromHex("0g")}, "`g` at index 1")
    && refuses({() = bytes.fromBase64("AA*A")}, "`*` at index 2")
    && refuses({() = bytes.fromBase64("A")}, "length")
    && refuses({() = sample.text()}, "not UTF-8"),
}
