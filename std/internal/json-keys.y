// The keys of a document's objects, as a tree like the hidden classes of JavaScript engines.
//
// A path stands for the keys that an object has had so far. It remembers the paths that have followed it, each with the
// codes of its key as it was written. So a key that was seen before is only compared with those, not copied, and objects
// with the same keys share one layout. Short documents share one tree, since they are seldom read alone.
{
  tokens = import("./json-tokens.y"),
  ascii = import("./ascii.y"),
  dynamic = import("./dynamic.y"),

  // More than this many keys after one path are probably data, and not worth a search.
  mostBranches = 24,

  // These bound what the shared tree keeps alive.
  longestShared = 4096,
  largestShared = 65536,

  shared = native.newCell(null),

  // `size` is a cell that grows with each key of the tree, and with the document that its text is a part of.
  create(before, key, written, codes, isAscii, sibling, size) = {
    before = before,
    key = key,
    written = written,
    codes = codes,
    length = native.bytesLength(codes),
    isAscii = isAscii,
    sibling = sibling,
    rank = if(sibling == null, 1, sibling.rank + 1),
    size = size,
    latest = native.newCell(null),
    ending = native.newCell(null),
  },

  // The source ends with a 0, which no key holds.
  repeats(codes, at, earlier, index) = index >= native.bytesLength(earlier)
    || native.byteAt(codes, at) == native.byteAt(earlier, index)
      && repeats(codes, ascii.after(at), earlier, ascii.after(index)),

  isAsciiUpTo(codes, at, end) =
    at >= end || native.byteAt(codes, at) != ascii.other && isAsciiUpTo(codes, ascii.after(at), end),

  standsAt(source, at, path) =
    repeats(source.codes, at, path.codes, 0) && (path.isAscii || host.standsAt(source.text, path.written, at)),

  search(source, at, path, branch) = if(
    branch == null, extend(source, at, path),
    standsAt(source, at, branch), branch,
    search(source, at, path, branch.sibling),
  ),

  extend(source, at, path) = {
    {value, next} = tokens.key(source, at),
    latest = native.readCell(path.latest),
    sibling = if(latest != null && latest.rank < mostBranches, latest, null),
    codes = native.newBytes(next - at),
    native.copyBytes(codes, 0, source.codes, at, next - at),
    native.writeCell(path.size, native.readCell(path.size) + native.stringLength(source.text) / 16 + next - at),
    written = native.substring(source.text, at, next),
    longer = create(path, value, written, codes, isAsciiUpTo(source.codes, at, next), sibling, path.size),
    native.writeCell(path.latest, longer),
    longer,
  },

  fillKeys(keys, path, index) = if(
    path == null || index < 0, keys,
    fillKeys(native.listSet(keys, index, path.key), path.before, index - 1),
  ),

  newEnding(path, count) = {
    keys = fillKeys(native.listFilled(path.key, count), path, count - 1),
    ending = {keys = keys, layout = dynamic.layoutOf(keys)},
    native.writeCell(path.ending, ending),
    ending,
  },

  exports = {
    root() = create(null, "", "", native.newBytes(0), true, null, native.newCell(0)),

    rootFor(text) = if(native.stringLength(text) > longestShared, root(), {
      kept = native.readCell(shared),
      if(kept != null && native.readCell(kept.size) < largestShared, kept, {
        fresh = root(),
        native.writeCell(shared, fresh),
        fresh,
      }),
    }),

    // The path with the key at `at` added. Its `length` is that of the key as it is written.
    follow(source, at, path) = search(source, at, path, native.readCell(path.latest)),

    // The record with these values for the path's keys.
    record(path, values) = {
      {keys, layout} = native.readCell(path.ending) ?? newEnding(path, native.listLength(values)),
      dynamic.createFor(layout, keys, values),
    },
  },
}.exports
