// Lets a recursive writer turn data of any depth and size into a string, with a small stack and little memory.
//
// A writer is a callable `(depth, holes)` that gives its text, which it builds by passing `out` along. Where the data
// goes too deep it calls `postpone`, which puts `out` aside and leaves a hole after it. The holes are filled
// afterwards, each from depth 0.
{
  none = {empty = true},

  // `holes` lists the last one first, so moving them one by one puts the first on top of `work`.
  schedule(done, holes, after, work, cell) = if(
    holes.empty, resume(done + after, work, cell),
    schedule(done, holes.next, holes.before, {empty = false, writer = holes.writer, after = after, next = work}, cell),
  ),

  resume(done, work, cell) = if(work.empty, done, {
    native.writeCell(cell, none),
    written = fill(work.writer, cell),
    schedule(done, native.readCell(cell), written + work.after, work.next, cell),
  }),

  fill(writer, cell) = if(writer == null, "", writer(0, cell)),

  exports = {
    limit = 100,

    write(writer) = {
      cell = native.newCell(none),
      written = writer(0, cell),
      schedule("", native.readCell(cell), written, none, cell),
    },

    // Gives the `out` with which the caller goes on.
    postpone(out, holes, writer) = {
      hole = {empty = false, before = compacted(out), writer = writer, next = native.readCell(holes)},
      native.writeCell(holes, hole),
      "",
    },

    // The `out` to go on with after item `index` of a list. Now and then it is put aside, so that it can be compacted.
    paced(out, index, holes) = if(endsBatch(index), postpone(out, holes, null), out),

    endsBatch(index) = native.and(index, 63) == 63,

    // Engines keep a sum of strings as a tree of its terms, which is many times the size of the text.
    compacted(text) = {host.flatten(text), text},
  },
}.exports
