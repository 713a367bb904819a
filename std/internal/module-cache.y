// Shares a file's value between the imports for which all that it read from outside has the same provider.
//
// Each `withContext` or `withModule` call gets a number from `counter`, and 0 stands for none. A `name` is the
// compiler's number for a context variable or module.
{
  providers() = context({providers: null}).providers,
  evaluations() = context({evaluations: null}).evaluations,

  providerOf(name, provider) = if(
    provider == null, 0,
    provider.names.contains(name), provider.number,
    providerOf(name, provider.outer),
  ),

  // A provider that was numbered after an evaluation began is inside it.
  note(evaluation, read) = if(evaluation == null, null, {
    reads = native.readCell(evaluation.reads),
    isNew = read.provider <= evaluation.began && !reads.any({(known) = known.name == read.name}),
    if(isNew, native.writeCell(evaluation.reads, reads.append(read)), null),
    note(evaluation.outer, read),
  }),

  isCurrent(read) = providerOf(read.name, providers()) == read.provider,

  find(entry) = if(entry == null || entry.reads.all(isCurrent), entry, find(entry.older)),

  reuse(entry) = {entry.reads.each({(read) = note(evaluations(), read)}), entry.value},

  newEvaluation(counter) = {reads = native.newCell([]), began = native.readCell(counter), outer = evaluations()},

  evaluateAndKeep(entries, evaluation, evaluate) = {
    evaluated = withContext({evaluations: evaluation}, evaluate),
    entry = {value = evaluated, reads = native.readCell(evaluation.reads), older = native.readCell(entries)},
    native.writeCell(entries, entry),
    evaluated,
  },

  exports = {
    provide(names, counter, fn) = {
      next = native.readCell(counter) + 1,
      native.writeCell(counter, next),
      withContext({providers: {names = names, number = next, outer = providers()}}, fn),
    },

    noteRead(name) = if(
      kindOf(evaluations()) == "null", null,
      note(evaluations(), {name = name, provider = providerOf(name, providers())}),
    ),

    // `entries` is a cell that holds the file's values so far.
    load(entries, counter, evaluate) = {
      entry = find(native.readCell(entries)),
      if(entry == null, evaluateAndKeep(entries, newEvaluation(counter), evaluate), reuse(entry)),
    },

    // As `load`, in a program whose tasks may be evaluating the file already.
    loadShared(entries, counter, evaluate, running) = {
      sharing = import("./shared-import.y"),
      entry = find(native.readCell(entries)),
      if(
        entry != null, reuse(entry),
        sharing.joins(running, {(reads) = native.readCell(reads).all(isCurrent)}),
          loadShared(entries, counter, evaluate, running),
        {
          evaluation = newEvaluation(counter),
          sharing.run(running, evaluation.reads, {() = evaluateAndKeep(entries, evaluation, evaluate)}),
          load(entries, counter, evaluate),
        },
      ),
    },
  },
}.exports
