// The module "random": numbers that a seed settles, by SplitMix64 (Steele, Lea and Flood, 2014).
{
  wide(number) = native.i64FromNumber(number),
  joined(high, low) = native.i64Or(native.i64ShiftLeft(wide(high), wide(32)), wide(low)),
  folded(bits, count) = native.i64Xor(bits, native.i64ShiftRight(bits, wide(count))),

  // The constants are 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9 and 0x94D049BB133111EB.
  advanced(state) = native.i64Add(state, joined(2654435769, 2135587861)),

  mixed(state) = {
    once = native.i64Multiply(folded(state, 30), joined(3210233709, 484763065)),
    folded(native.i64Multiply(folded(once, 27), joined(2496678331, 321982955)), 31),
  },

  // 2^53, and the whole number below it that a state gives.
  range = 9007199254740992,
  drawn(state) = native.i64ToNumber(native.i64ShiftRight(mixed(state), wide(11))),

  // The draws past the last whole multiple of `n` would favour the small numbers, so they are passed over.
  drawBelow(before, n) = {
    state = advanced(before),
    number = drawn(state),
    if(number < range - range % n, {value = number % n, state = state}, drawBelow(state, n)),
  },

  // Fisher and Yates, from the last item down.
  shuffled(items, index, before) = if(index < 1, {value = items, generator = withState(before)}, {
    {value, state} = drawBelow(before, index + 1),
    here = native.listAt(items, index),
    there = native.listAt(items, value),
    shuffled(native.listSet(native.listSet(items, index, there), value, here), index - 1, state),
  }),

  // A fraction goes into the high bits, so that `os.random()` is a good seed.
  stateOf(seed) = if(
    seed - seed == 0,
      native.i64Xor(wide(native.trunc(seed % (1024 * range))), wide(native.trunc(seed % 1 * 1024 * range))),
    error(`a seed must be a finite number, not ${host.numberText(seed)}`),
  ),

  bound(n) = if(
    n >= 1 && n <= range && native.trunc(n) == n, n,
    error(`\`below\` needs a whole number from 1 to 2^53, not ${host.numberText(n)}`),
  ),

  withState(bits) = Generator{
    _state = bits,
    _compared() = drawn(_state),

    // A number from 0 up to 1, which is left out, as `{value, generator}`.
    next() = {after = advanced(_state), {value = drawn(after) / range, generator = withState(after)}},

    // A whole number from 0 up to `n`, which is left out, as `{value, generator}`.
    below(n) = {
      draw = drawBelow(_state, bound(expect.number(n))),
      {value = draw.value, generator = withState(draw.state)},
    },

    // The items in a random order, as `{value, generator}`.
    shuffle(list) = shuffled(native.listOwn(expect.list(list)), list.length - 1, _state),
  },

  exports = {
    seeded(seed) = withState(stateOf(expect.number(seed))),
  },
}.exports
