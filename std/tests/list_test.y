{
  assert = import("assert"),
  list = import("list"),

  digits = [3, 1, 4, 1, 5],
  isOdd(n) = n % 2 == 1,

  testProtocol() = assert.equal([digits.empty, digits.item, digits.next, [].empty], [false, 3, [1, 4, 1, 5], true]),
  testIndexOutOfRangeGivesIndexAndLength() = assert
    .fails({() = digits.at(7)})
    .words()
    .count({
      (word) = word == "7" || word == "5",
    }) == 2,

  testOldVersionsStay() = {
    base = [1, 2].append(3),
    versions = [base.append(4), base.append(5), base.set(0, 9), base.prepend(0), base],
    assert.equal(versions, [[1, 2, 3, 4], [1, 2, 3, 5], [9, 2, 3], [0, 1, 2, 3], [1, 2, 3]]),
  },

  testSliceClamps() = assert.equal([digits.slice(-2), digits.slice(3, 99), digits.slice(4, 2)], [[1, 5], [1, 5], []]),
  testMapIndexed() = assert.equal(digits.mapIndexed({(item, index) = item * index}), [0, 1, 8, 3, 20]),
  testFlatMap() = assert.equal([0, 1, 2].flatMap({(n) = list.repeat(n, n)}), [1, 2, 2]),
  testFilterTakesACondition() = assert.equal(digits.filter({condition(item) = item > 2}), [3, 4, 5]),
  testSearches() = assert.equal([digits.count(isOdd), digits.indexOf(1), digits.findIndex({(n) = n > 5})], [4, 1, -1]),
  testFindGivesNull() = assert.equal(digits.find({(n) = n > 5}), null),
  testFoldGoesFromTheLeft() = assert.equal(digits.fold("", {(text, n) = text + show(n)}), "31415"),
  testZip() = assert.equal([1, 2].zip([10, 20], {(a, b) = a + b}), [11, 22]),
  testSummaries() = assert.equal([digits.sum(), digits.min(), digits.max(), digits.last()], [14, 1, 5, 5]),
  testSort() = assert.equal(digits.sort({(a, b) = a > b}), [5, 4, 3, 1, 1]),
  testSortIsStable() = assert.equal(["bb", "c", "aa", "a"].sortBy({(word) = word.length}), ["c", "a", "bb", "aa"]),
  testJoinShowsItems() = assert.equal([1, "a", [true]].join("; "), "1; a; [true]"),
  testRangeDownwards() = assert.equal(list.range(5, 0, -2), [5, 3, 1]),
  testFromTheProtocol() = assert.equal(list.from({empty = false, item = 1, next = {empty = true}}), [1]),
}
