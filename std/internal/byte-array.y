// Bytes: a window on an array that never changes once it has been filled.
{
  check = import("./check.y"),
  outcomes = import("./outcome.y"),

  window(array, start, count) = Bytes{
    length = count,
    _array = array,
    _start = start,
    _byteCount = count,

    at(index) = if(
      native.isIndex(expect.number(index), _byteCount), native.byteAt(_array, _start + index),
      error(
        "the index " + host.numberText(index) + " is not in these bytes, whose length is "
          + host.numberText(_byteCount),
      ),
    ),

    // The part from `start` up to `end`. A negative bound counts from the end.
    slice(start, end = _byteCount) = {
      first = bound(expect.number(start), _byteCount),
      window(_array, _start + first, native.max(0, bound(expect.number(end), _byteCount) - first)),
    },

    concat(other) = joined(self, exports.required(other, "`concat`")),
    list() = listFrom(native.listWithCapacity(_byteCount), self, 0),

    // As UTF-8. Anything else is an error.
    text() = outcomes.text(host.utf8Text(exports.toHost(self))),
    base64() = host.base64Text(exports.toHost(self)),
    hex() = host.hexText(exports.toHost(self)),

    _toJs() = exports.toHost(self),
    _json() = error("JSON has no way to write bytes; write their `base64()` or `hex()`"),
  },

  bound(index, length) =
    if(check.whole(index, "a bound of `slice`") < 0, native.max(0, length + index), native.min(index, length)),

  byte(bytes, index) = native.byteAt(bytes._array, bytes._start + index),

  joined(first, second) = {
    array = native.newBytes(first._byteCount + second._byteCount),
    native.copyBytes(array, 0, first._array, first._start, first._byteCount),
    native.copyBytes(array, first._byteCount, second._array, second._start, second._byteCount),
    window(array, 0, first._byteCount + second._byteCount),
  },

  listFrom(list, bytes, index) =
    if(index >= bytes._byteCount, list, listFrom(native.listAppend(list, byte(bytes, index)), bytes, index + 1)),

  // Wasm cannot copy to or from a `Uint8Array` in bulk, so each call of the host moves four bytes.
  readWords(array, source, index, count) = if(index >= count, array, {
    word = host.wordAt(source, index),
    native.setByte(array, index, native.and(word, 255)),
    native.setByte(array, index + 1, native.and(native.shiftRight(word, 8), 255)),
    native.setByte(array, index + 2, native.and(native.shiftRight(word, 16), 255)),
    native.setByte(array, index + 3, native.and(native.shiftRight(word, 24), 255)),
    readWords(array, source, index + 4, count),
  }),

  writeWords(target, bytes, index) = if(index >= bytes._byteCount, target, {
    part(offset) = if(index + offset < bytes._byteCount, native.shiftLeft(byte(bytes, index + offset), 8 * offset), 0),
    host.setWord(target, index, native.or(native.or(part(0), part(1)), native.or(part(2), part(3)))),
    writeWords(target, bytes, index + 4),
  }),

  fill(array, numbers, index) = if(index >= native.listLength(numbers), array, {
    number = native.listAt(numbers, index),
    native.setByte(
      array,
      index,
      if(
        kindOf(number) == "number", check.upTo(number, 255, "a byte"),
        error("a byte must be a number, not a " + kindOf(number)),
      ),
    ),
    fill(array, numbers, index + 1),
  }),

  exports = {
    isBytes(value) = has(value, "_byteCount"),

    required(value, user) = if(
      isBytes(value), value,
      error(user + ' needs bytes, from the module "bytes", not a ' + kindOf(value)),
    ),

    fromList(numbers) = window(fill(native.newBytes(numbers.length), numbers, 0), 0, numbers.length),

    // From a `Uint8Array`, or from the failure that a host function gave in place of one.
    fromHost(source) = {
      count = host.lengthOf(outcomes.checked(source)),
      // The last word may run past the end.
      window(readWords(native.newBytes(count + 3), source, 0, count), 0, count),
    },

    fromText(text) = fromHost(host.utf8Bytes(text)),

    // Gives a `Uint8Array`.
    toHost(bytes) = writeWords(host.newByteArray(bytes._byteCount), bytes, 0),
  },
}.exports
