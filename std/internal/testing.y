// What `y test` does with a file's value. A `trial` is the runner's record of one call.
{
  waiting = import("./waiting.y"),

  isFalse(value) = kindOf(value) == "boolean" && !value,

  note(trial, result) = host.noteResult(trial, isFalse(result)),

  judge(trial, result) =
    if(waiting.isPromise(result), waiting.goOnAfter(result, {(value) = note(trial, value)}), note(trial, result)),

  // As a diff shows it.
  written(value) = if(kindOf(value) == "string", value, try({() = show(value)}, {(problem) = ""})),

  exports = {
    run(suite, trial) = withContext({trial: trial}, {
      () = native.foldMethods(suite, trial, {
        (done, key, method) = if(key == host.trialMethod(trial), judge(trial, method()), done),
      }),
    }),

    // Raises the error of `assert.equal`. Outside `y test` there is no trial, and that is all.
    differ(actual, expected, message) = {
      trial = context({trial: null}).trial,
      areStrings = kindOf(actual) == "string" && kindOf(expected) == "string",
      if(
        trial == null || kindOf(actual) != kindOf(expected), null,
        host.noteDifference(trial, message, written(actual), written(expected), areStrings),
      ),
      error(message),
    },
  },
}.exports
