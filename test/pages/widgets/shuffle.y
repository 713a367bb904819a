// Draws a different view at each click, beside the markup that it should have.
{
  html = import("html"),
  list = import("list"),

  mix(seed, salt) = (seed * 7919 + salt * 104729 + 13) % 65521 * 31 % 65521,
  pick(seed, salt, count) = mix(mix(seed, salt), seed) % count,

  // A block with a hole of each kind.
  card(seed, depth) = html.section({title = if(pick(seed, 1, 3) == 0, false, pick(seed, 2, 3))}, [
    html.b({onclick = if(pick(seed, 3, 2) == 0, {() = null}, false)}, ["card ", pick(seed, 4, 3)]),
    html.i({hidden = pick(seed, 5, 2) == 0}, [view(mix(seed, 6), depth - 1)]),
    view(mix(seed, 7), depth - 1),
  ]),

  several(seed, depth) = list.range(0, pick(seed, 8, 4)).map({(index) = view(mix(seed, 9 + index), depth - 1)}),

  view(seed, depth) = {
    kind = pick(seed, 0, if(depth <= 0, 4, 11)),
    if(
      kind == 0, "text " + show(pick(seed, 1, 3)),
      kind == 1, "",
      kind == 2, html.none,
      kind == 3, html.raw(["", "<u>a</u>", "b<br>c"].at(pick(seed, 1, 3))),
      kind == 4, html.div({class = pick(seed, 1, 2)}, several(seed, depth)),
      kind == 5, html.div({key = pick(seed, 1, 3), lang = "en"}, [several(seed, depth), "end"]),
      kind == 6, html.map(view(mix(seed, 1), depth - 1), {(value) = value}),
      kind == 7, several(seed, depth),
      card(seed, depth),
    ),
  },

  // Each key at most once, in any order.
  keys(seed) = list.range(0, 12).filter({(key) = pick(seed, key, 4) > 0}).sortBy({(key) = pick(seed, key + 20, 100)}),

  Shuffle{
    seed = 1,
    Render(context) = {
      tree = html.div({}, [view(seed, 4), card(seed, 3), several(seed, 4)]),
      html.div({}, [
        html.button({onclick = {() = update(self, {seed = seed + 1})}}),
        html.main({title = html.render(tree)}, [tree]),
        html.ol({title = keys(seed).map(show).join(",")}, [
          several(seed, 1).map({(each) = html.p()}),
          keys(seed).map({(key) = html.li({key = key}, [html.b({}, [key])])}),
        ]),
      ]),
    },
  },
}
