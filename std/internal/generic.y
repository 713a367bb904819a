// What the compiler calls to convert a typed list for generic code. Appending to `copy` converts the item.
{
  copyFrom(source, copy, index) = if(
    index >= native.listLength(source), copy,
    copyFrom(source, native.listAppend(copy, native.listAt(source, index)), index + 1),
  ),

  exports = {copyItems(source, copy) = copyFrom(source, copy, 0)},
}.exports
