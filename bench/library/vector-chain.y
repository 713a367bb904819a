// Sums an expression over two vectors, twenty times.
{
  list = import("list"),
  vector = import("vector"),

  run(size) = {
    a = vector.of(list.generate(size, {(i) = i / 2})),
    b = vector.of(list.generate(size, {(i) = i / 4})),
    list.range(1, 21).sumBy({(scale) = ((a + b * scale) * a - 1).sum()}),
  },
}
