// Standardises `size` generated measurements of four features, and sorts them into eight clusters by k-means.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3333, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  features = list.range(0, 4),
  clusters = 8,
  rounds = 15,

  sample(n) = features.map({(f) = random(n % 11 * 4 + f, 100) * (f + 1) + random(n * 4 + f + 50, 4000) / 100}),

  mean(points) = features.map({(f) = points.sumBy({(p) = p.at(f)}) / points.length}),

  standardise(points) = {
    centre = mean(points),
    spread = features.map({(f) = sqrt(points.sumBy({(p) = square(p.at(f) - centre.at(f))}) / points.length)}),
    points.map({(p) = p.mapIndexed({(x, f) = (x - centre.at(f)) / spread.at(f)})}),
  },

  distance(a, b) = a.zip(b, {(x, y) = square(x - y)}).sum(),
  closest(centres, point) = list.range(0, centres.length).minBy({(i) = distance(centres.at(i), point)}),

  improve(centres, points) = {
    groups = points.groupBy({(p) = closest(centres, p)}),
    centres.mapIndexed({(old, i) = if(groups.has(i), mean(groups.get(i)), old)}),
  },

  run(size) = {
    points = standardise(list.generate(size, sample)),
    centres = list.range(0, rounds).fold(points.slice(0, clusters), {(current, round) = improve(current, points)}),
    math.floor(1000 * points.sumBy({(p) = distance(centres.at(closest(centres, p)), p)})),
  },
}
