// What vector-chain.y gives, with a loop.
{
  list = import("list"),

  loop(a, b, scale, i, total) =
    if(i >= a.length, total, loop(a, b, scale, i + 1, total + ((a.at(i) + b.at(i) * scale) * a.at(i) - 1))),

  run(size) = {
    a = list.generate(size, {(i) = i / 2}),
    b = list.generate(size, {(i) = i / 4}),
    list.range(1, 21).sumBy({(scale) = loop(a, b, scale, 0, 0)}),
  },
}
