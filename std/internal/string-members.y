// The members of strings. Positions and lengths count UTF-16 code units.
{
  check = import("./check.y"),
  splitting = import("./split.y"),

  position(text, index) = if(
    native.isIndex(index, native.stringLength(text)), index,
    error(
      "the index " + host.numberText(index) + " is not in this string, whose length is "
        + host.numberText(native.stringLength(text)),
    ),
  ),

  unitAt(text, index) = native.fromCharCode(native.codeAt(text, index)),

  bound(index, size) =
    if(check.whole(index, "a bound of `slice`") < 0, native.max(0, size + index), native.min(index, size)),

  between(text, start, end) = native.substring(text, start, native.max(start, end)),

  // Where a search may start: at any index, or at the very end.
  searchStart(text, from) = if(from == native.stringLength(text), from, position(text, from)),

  nonEmpty(old) = if(old == "", error("`replace` cannot look for the empty string"), old),

  orElse(number, otherwise) = if(number == number, number, otherwise),

  exports = {
    empty() = native.stringLength(self) == 0,
    length() = native.stringLength(self),

    at(index) = unitAt(self, position(self, expect.number(index))),
    codeAt(index) = native.codeAt(self, position(self, expect.number(index))),

    // The part from `start` up to `end`. A negative bound counts from the end.
    slice(start, end = native.stringLength(self)) = between(
      self,
      bound(expect.number(start), native.stringLength(self)),
      bound(expect.number(end), native.stringLength(self)),
    ),

    // Where `part` first stands, or -1.
    indexOf(part, from = 0) = host.indexOfText(self, expect.string(part), searchStart(self, expect.number(from))),
    contains(part) = host.indexOfText(self, expect.string(part), 0) >= 0,
    startsWith(part, from = 0) = host.standsAt(self, expect.string(part), searchStart(self, expect.number(from))),
    endsWith(part) = host.endsWith(self, expect.string(part)),

    split(separator) = splitting.split(self, expect.string(separator)),
    lines() = splitting.lines(self),
    words() = splitting.words(self),

    // The whole code points, each as a string.
    chars() = splitting.chars(self),

    trim() = host.trim(self),
    trimStart() = host.trimStart(self),
    trimEnd() = host.trimEnd(self),
    upper() = host.upperCase(self),
    lower() = host.lowerCase(self),

    // Replaces every `old`, taken literally.
    replace(old, new) = host.replaceText(self, nonEmpty(expect.string(old)), expect.string(new)),
    repeat(count) = host.repeatText(self, check.count(expect.number(count), "the count")),

    padStart(length, fill = " ") =
      host.padStart(self, check.whole(expect.number(length), "the length"), expect.string(fill)),
    padEnd(length, fill = " ") =
      host.padEnd(self, check.whole(expect.number(length), "the length"), expect.string(fill)),

    // The decimal number that the string spells, else `otherwise`.
    toNumber(otherwise = null) = orElse(host.parseDecimal(self), otherwise),

    // Puts the data field `name` of `values`, shown, in place of each `{name}`.
    format(values) = import("./format.y").format(self, expect.record(values)),
  },
}.exports
