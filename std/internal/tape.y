// Reads the arguments that the glue has written for a typed entry. src/bindings/arguments.ts has the format.
{
  fill(items, length, read) =
    if(native.listLength(items) >= length, items, fill(native.listAppend(items, read()), length, read)),

  exports = {
    list(read) = {length = host.readTape(), fill(native.listWithCapacity(length), length, read)},
    scalar() = {
      tag = host.readTape(),
      if(tag == 3, host.readTape(), tag == 4, host.readText(), tag == 0, null, tag == 2),
    },
  },
}.exports
