// The keys of a document's objects, as a tree like the hidden classes of JavaScript engines.
//
// A path stands for the keys that an object has had so far. It remembers the paths that have followed it, each with the
// place where its key is written. So a key that was seen before is only compared with that place, not copied, and
// objects with the same keys share one layout.
{
  tokens = import("./json-tokens.y"),
  ascii = import("./ascii.y"),
  dynamic = import("./dynamic.y"),

  // More than this many keys after one path are probably data, and not worth a search.
  mostBranches = 24,

  create(before, key, start, end, isAscii, sibling) = {
    before = before,
    key = key,
    start = start,
    length = end - start,
    isAscii = isAscii,
    sibling = sibling,
    rank = if(sibling == null, 1, sibling.rank + 1),
    latest = native.newCell(null),
    ending = native.newCell(null),
  },

  repeats(codes, at, earlier, end) = earlier >= end
    || native.byteAt(codes, at) == native.byteAt(codes, earlier)
      && repeats(codes, ascii.after(at), ascii.after(earlier), end),

  isAsciiUpTo(codes, at, end) =
    at >= end || native.byteAt(codes, at) != ascii.other && isAsciiUpTo(codes, ascii.after(at), end),

  standsAt(source, at, path) = repeats(source.codes, at, path.start, path.start + path.length)
    && (
      path.isAscii
        || host.standsAt(source.text, native.substring(source.text, path.start, path.start + path.length), at)
    ),

  search(source, at, path, branch) = if(
    branch == null, extend(source, at, path),
    standsAt(source, at, branch), branch,
    search(source, at, path, branch.sibling),
  ),

  extend(source, at, path) = {
    {value, next} = tokens.key(source, at),
    latest = native.readCell(path.latest),
    sibling = if(latest != null && latest.rank < mostBranches, latest, null),
    longer = create(path, value, at, next, isAsciiUpTo(source.codes, at, next), sibling),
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
    root() = create(null, "", 0, 0, true, null),

    // The path with the key at `at` added. Its `length` is that of the key as it is written.
    follow(source, at, path) = search(source, at, path, native.readCell(path.latest)),

    // The record with these values for the path's keys.
    record(path, values) = {
      {keys, layout} = native.readCell(path.ending) ?? newEnding(path, native.listLength(values)),
      dynamic.createFor(layout, keys, values),
    },
  },
}.exports
