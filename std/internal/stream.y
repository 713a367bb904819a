// Stand-ins for the results of `map` and `filter` in a chain, which pass each item straight on to the next step.
// The compiler uses one only where the step can neither fail nor have an effect.
{
  foldFrom(total, list, index, fn) =
    if(index >= native.listLength(list), total, foldFrom(fn(total, native.listAt(list, index)), list, index + 1, fn)),

  exports = {
    // `source` is a list or a stand-in.
    fold(total, source, fn) = if(has(source, "_feed"), source._feed(total, fn), foldFrom(total, source, 0, fn)),

    // How many items it is sure to have.
    fewest(source) = if(has(source, "_feed"), source._fewest(), native.listLength(source)),

    // A test is a callable, or a record with the method `condition`.
    holds(test, item) = native.verdict(if(has(test, "condition"), test.condition(item), test(item))),

    map(source, fn) = Dynamic{
      _feed(total, next) = fold(total, source, {(sofar, item) = next(sofar, fn(item))}),
      _fewest() = fewest(source),
    },

    filter(source, test) = Dynamic{
      _feed(total, next) = fold(total, source, {(sofar, item) = if(holds(test, item), next(sofar, item), sofar)}),
      _fewest() = 0,
    },
  },
}.exports
