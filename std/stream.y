// The module "stream": lazy sequences, by stream fusion (Coutts, Leshchinskiy and Stewart, 2007).
//
// A stream is a first state and `step(state, out)`, which ends in a tail call of `out.give(item, state)`,
// `out.skip(state)` or `out.stop()`. No step loops, so the compiler can inline a whole chain into its consumer's loop.
{
  check = import("./internal/check.y"),
  holds(test, item) = check.holds(test, item),

  // An infinite count is allowed.
  amount(count) = if(count == 1 / 0, count, check.count(count, "the count")),

  foldFrom(total, step, state, fn) = step(state, {
    give(item, next) = foldFrom(fn(total, item), step, next, fn),
    skip(next) = foldFrom(total, step, next, fn),
    stop() = total,
  }),

  firstFrom(step, state, otherwise) =
    step(state, {give(item, next) = item, skip(next) = firstFrom(step, next, otherwise), stop() = otherwise}),

  mapping(step, fn) = {
    (state, out) =
      step(state, {give(item, next) = out.give(fn(item), next), skip(next) = out.skip(next), stop() = out.stop()}),
  },

  filtering(step, test) = {
    (state, out) = step(state, {
      give(item, next) = if(holds(test, item), out.give(item, next), out.skip(next)),
      skip(next) = out.skip(next),
      stop() = out.stop(),
    }),
  },

  takingWhile(step, test) = {
    (state, out) = step(state, {
      give(item, next) = if(holds(test, item), out.give(item, next), out.stop()),
      skip(next) = out.skip(next),
      stop() = out.stop(),
    }),
  },

  taking(step) = {
    (state, out) = if(
      state.toTake <= 0, out.stop(),
      step(state.source, {
        give(item, next) = out.give(item, {toTake = state.toTake - 1, source = next}),
        skip(next) = out.skip({toTake = state.toTake, source = next}),
        stop() = out.stop(),
      }),
    ),
  },

  dropping(step) = {
    (state, out) = step(state.source, {
      give(item, next) = if(
        state.toDrop > 0, out.skip({toDrop = state.toDrop - 1, source = next}),
        out.give(item, {toDrop = 0, source = next}),
      ),
      skip(next) = out.skip({toDrop = state.toDrop, source = next}),
      stop() = out.stop(),
    }),
  },

  // Holding the left item in the state would box it, so the right side is stepped here until it gives.
  zipping(step, otherStep, fn) = {
    (state, out) = step(state.left, {
      give(item, next) = otherStep(state.right, pairing(item, next, otherStep, fn, out)),
      skip(next) = out.skip({left = next, right = state.right}),
      stop() = out.stop(),
    }),
  },

  pairing(item, left, otherStep, fn, out) = {
    give(partner, right) = out.give(fn(item, partner), {left = left, right = right}),
    skip(right) = otherStep(right, pairing(item, left, otherStep, fn, out)),
    stop() = out.stop(),
  },

  asStream(other) = if(
    has(other, "_step"), other,
    error(`\`zip\` needs a stream, not a ${kindOf(other)}; \`stream.from\` makes one of a list`),
  ),

  create(start, step) = Stream{
    _start = start,
    _step = step,

    map(fn) = create(_start, mapping(_step, expect.callable(fn))),
    filter(fn) = create(_start, filtering(_step, expect.test(fn))),
    takeWhile(fn) = create(_start, takingWhile(_step, expect.test(fn))),
    take(count) = create({toTake = amount(expect.number(count)), source = _start}, taking(_step)),
    drop(count) = create({toDrop = amount(expect.number(count)), source = _start}, dropping(_step)),

    // Each `fn(a, b)`, to the end of the shorter stream.
    zip(other, fn) = {
      partner = asStream(expect.record(other)),
      create({left = _start, right = partner._start}, zipping(_step, partner._step, expect.callable(fn))),
    },

    fold(initial, fn) = foldFrom(initial, _step, _start, expect.callable(fn)),
    list() = foldFrom([], _step, _start, {(items, item) = native.listAppend(items, item)}),
    first(otherwise = null) = firstFrom(_step, _start, otherwise),

    // Calls `fn(item)` for each item, and gives the stream.
    each(fn) = {
      checked = expect.callable(fn),
      foldFrom(null, _step, _start, {(nothing, item) = {checked(item), null}}),
      self,
    },

    _compared() = list(),
  },

  iterating(fn) = {
    (state, out) = {
      item = if(state.isFirst, state.last, fn(state.last)),
      out.give(item, {isFirst = false, last = item}),
    },
  },

  unfolding(fn) = {(state, out) = {next = fn(state), if(next == null, out.stop(), out.give(next.item, next.state))}},

  indexing(list) = {
    (index, out) = if(index < native.listLength(list), out.give(native.listAt(list, index), index + 1), out.stop()),
  },

  following = {(rest, out) = if(rest.empty, out.stop(), out.give(rest.item, rest.next))},

  exports = {
    // `first`, `fn(first)`, `fn(fn(first))` and so on, with no end.
    iterate(first, fn) = create({isFirst = true, last = first}, iterating(expect.callable(fn))),

    // `fn(state)` gives `{item, state}`, or `null` to end.
    unfold(state, fn) = create(state, unfolding(expect.callable(fn))),

    // The items of a list, or of any record that follows the list protocol.
    from(list) = if(kindOf(list) == "list", create(0, indexing(list)), create(expect.record(list), following)),
  },
}.exports
