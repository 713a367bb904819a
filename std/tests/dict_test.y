{
  assert = import("assert"),
  list = import("list"),

  ages = dict().set("Ann", 30).set("Bo", 4).set("Cy", 61),

  testGet() = assert.equal([ages.get("Bo"), ages.getOr("Di", 0), ages.size], [4, 0, 3]),
  testAbsentKeyIsNamed() = assert.fails({() = ages.get("Di")}).contains("Di"),
  testSetKeepsThePlace() = assert.equal(ages.set("Ann", 31).values(), [31, 4, 61]),
  testRemovedKeyComesBackLast() = assert.equal(ages.remove("Ann").set("Ann", 0).keys(), ["Bo", "Cy", "Ann"]),
  testOldVersionsStay() = assert.equal([ages.set("Di", 1).size, ages.remove("Bo").size, ages.size], [4, 2, 3]),

  testOwnEqualityKeepsTheFirstKey() = assert.equal(
    dict({(x, y) = x.lower() == y.lower()}).set("Key", 1).set("KEY", 2).entries(),
    [{key = "Key", value = 2}],
  ),

  testRecordsAsKeys() = {
    empty = dict({isEqual(a, b) = a.x == b.x && a.y == b.y}),
    grid = list.range(0, 1000).fold(empty, {(table, n) = table.set({x = n % 10, y = n % 7}, n)}),
    assert.equal([grid.size, grid.get({x = 9, y = 5})], [70, 999]),
  },
}
