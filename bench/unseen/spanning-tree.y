// Chooses the cheapest cables that connect `size` generated sites, by Kruskal's method with union-find.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3259, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  mix(total, value) = (total * 31 + value) % 1000003,

  cablesFrom(site, size) = list.generate(4, {
    (i) = Cable{a = site, b = random(site * 8 + i, size), cost = 1 + random(site * 8 + 4 + i, 10000)},
  }),

  // Finds the root, and halves the path to it.
  find(parents, site) = {
    parent = parents.at(site),
    if(parent == site, {root = site, links = parents}, {
      above = parents.at(parent),
      find(parents.set(site, above), above),
    }),
  },

  consider(forest, cable) = {
    first = find(forest.parents, cable.a),
    second = find(first.links, cable.b),
    if(first.root == second.root, update(forest, {parents = second.links}), {
      swap = forest.sizes.at(first.root) < forest.sizes.at(second.root),
      big = if(swap, second.root, first.root),
      small = if(swap, first.root, second.root),
      Forest{
        parents = second.links.set(small, big),
        sizes = forest.sizes.set(big, forest.sizes.at(big) + forest.sizes.at(small)),
        chosen = forest.chosen.append(cable),
      },
    }),
  },

  run(size) = {
    cables = list.range(0, size).flatMap({(site) = cablesFrom(site, size)}).sortBy({(cable) = cable.cost}),
    {sizes, chosen} =
      cables.fold(Forest{parents = list.range(0, size), sizes = list.repeat(1, size), chosen = []}, consider),
    chosen.fold(sizes.max(), {(total, cable) = mix(total, cable.cost + cable.a)}),
  },
}
