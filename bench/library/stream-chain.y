// Sums the squares that are not multiples of three, with a stream.
{
  run(size) = import("stream").iterate(1, {(n) = n + 1})
    .take(size)
    .map({(n) = n * n})
    .filter({(n) = n % 3 != 0})
    .map({(n) = n / 2})
    .fold(0, {(total, n) = total + n}),
}
