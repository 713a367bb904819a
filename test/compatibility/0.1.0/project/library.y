{
  helper = import("js:./helper.mjs"),

  version = 3,
  origin = {x = 0, y = 0},

  // A point in the plane.
  point(x, y) = Point{x = x, y = y, moved(by = 1) = update(self, {x = x + by})},
  length(p) = sqrt(square(p.x) + square(p.y)),
  greet(name, mark = "!") = "Hello, " + name + mark,
  total(numbers) = numbers.sum(),
  names(people) = people.filter({(person) = person.age >= 18}).map({(person) = person.name}),
  lookUp(table, key) = table.getOr(key, null),
  tally(words) = words.fold(dict(), {(counts, word) = counts.set(word, counts.getOr(word, 0) + 1)}),
  twice(fn, x) = fn(fn(x)),
  adder(n) = {(x) = x + n},
  same(value) = value,
  shown(value) = show(value),
  label(thing) = if(has(thing, "title"), thing.title, "untitled"),
  yearOf(date) = date.getUTCFullYear(),
  bold(text) = import("html").element("b", {}, [text]),
  shout(text) = helper.shout(text),
  rescued(fn) = try(fn, {(problem) = "rescued"}),
  positive(n) = if(n > 0, n, error("not positive")),
}
