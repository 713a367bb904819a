// Lets a recursive writer turn data of any depth into a string on a small stack.
//
// A writer is a callable `(out, depth, holes)` that gives `out` with its text added. Where the data goes too deep it
// calls `postpone`, which leaves a hole. The holes are filled afterwards, each from depth 0.
{
  none = {empty = true},

  // `holes` lists the last one first, so moving them one by one puts the first on top of `work`.
  schedule(holes, after, work, cell) = if(
    holes.empty, resume(after, work, cell),
    schedule(holes.next, holes.before, {empty = false, writer = holes.writer, after = after, next = work}, cell),
  ),

  resume(out, work, cell) = if(work.empty, out, {
    cleared = native.writeCell(cell, none),
    written = work.writer(out, 0, cell),
    result = schedule(native.readCell(cell), written + work.after, work.next, cell),
  }.result),

  exports = {
    limit = 100,

    write(writer) = {
      cell = native.newCell(none),
      written = writer("", 0, cell),
      result = schedule(native.readCell(cell), written, none, cell),
    }.result,

    // Gives the `out` with which the caller goes on.
    postpone(out, holes, writer) = {
      noted = native.writeCell(holes, {empty = false, before = out, writer = writer, next = native.readCell(holes)}),
      result = "",
    }.result,
  },
}.exports
