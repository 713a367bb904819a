// Lets tasks that import one file share its evaluation, which may wait.
//
// The evaluation is a task of its own, so that it outlives an importer that is dropped. `running` is a cell that lists
// those of one file, each with the `notes` by which module-cache.y tells whether it will do for another importer.
{
  waiting = import("./waiting.y"),

  // By itself, this does not make a module one that can wait.
  waitFor(promise) = {waiting.checkInTask(), waiting.outcomeOf(host.suspendForImport(promise, native.site()))},

  isUnfinished(evaluation) = host.isEvaluating(evaluation.task),

  exports = {
    // Waits for an evaluation whose notes `fit`, if there is one, and shares its failure if they still do.
    joins(running, fit) = {
      other = native.readCell(running).find({(evaluation) = isUnfinished(evaluation) && fit(evaluation.notes)}),
      other != null && {
        waitFor(host.afterEnd(other.task)),
        if(fit(other.notes), waitFor(host.awaitedPromise(other.task)), host.jsNull()),
        true,
      },
    },

    // Calls `evaluate`, which keeps the value itself. The importer waits only if that does.
    run(running, notes, evaluate) = if(
      host.canSuspend(), {
        task = host.startEvaluation(native.callback("task", {(nothing) = {evaluate(), host.noteEvaluated(), nothing}})),
        if(
          host.isEvaluating(task), {
            native.writeCell(
              running,
              native.readCell(running).filter(isUnfinished).append({task = task, notes = notes}),
            ),
            waitFor(host.lastingPromise(task)),
            null,
          },
          null,
        ),
      },
      {evaluate(), null},
    ),

    // For a file that has one value.
    evaluateOnce(running, evaluate) = if(joins(running, {(notes) = true}), null, run(running, null, evaluate)),
  },
}.exports
