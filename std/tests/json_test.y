{
  assert = import("assert"),
  json = import("json"),
  record = import("record"),

  text = '{"name":"a\nb","tags":[1.5,true,null],"inner":{}}',

  testRoundTrip() = assert.equal(json.stringify(json.parse(text)), text),
  testObjectsBecomeRecords() = assert.equal(json.parse(text).tags, [1.5, true, null]),
  testEscapes() = assert.equal(json.parse('"\u00e9\ud83d\ude00"'), "é😀"),
  testRepeatedKey() = assert.equal(show(json.parse('{"a":1,"b":2,"a":3}')), "{a = 3, b = 2}"),
  testErrorGivesThePlace() = assert.fails({() = json.parse("[1,]")}).contains("line 1, column 4"),
  testMethodsAreLeftOut() = assert.equal(json.stringify({x = 1, twice() = 2 * x}), '{"x":1}'),
  testIndent() = assert.equal(json.stringify([1], 2).lines(), ["[", "  1", "]"]),
  testInfinityIsRefused() = assert.fails({() = json.stringify(1 / 0)}).contains("Infinity"),
  testEntries() = assert.equal(record.entries(json.parse('{"a":1}')), [{key = "a", value = 1}]),
}
