// Tasks and their promises. runtime/tasks.ts runs them.
{
  incoming = import("./from-js.y"),
  outgoing = import("./to-js.y"),

  outsideTask() = error(
    "only a task can wait, and JavaScript called this outside any; start one with `async({() = …})`",
  ),

  // To other host values, it is a JavaScript promise of the result's copy.
  promiseFor(task, cell) = Host{
    _value = host.taskPromise(task),
    _task = task,
    _result = cell,

    _toJs() = {
      result = _result,
      convert = native.callback("promised", {(nothing) = outgoing.convert(native.readFilledCell(result))}),
      host.promiseForJavaScript(_task, convert),
    },

    _has(key) = key == "then" || key == "catch" || key == "finally",
    _get(key) = _holding(key)._get(key),
    _invoke(key, arguments) = _holding(key)._invoke(key, arguments),
    _holding(key) = if(
      _has(key), incoming.wrap(_toJs()),
      error("this is a promise, which has no member `" + key + "`; write `await(promise)." + key + "`"),
    ),
    _isSame(other) = host.isSame(_value, other._value),
  },

  isTask(value) = kindOf(value) == "host" && has(value, "_task"),

  // The JavaScript value behind a host value or a function, either of which may have a `then`.
  foreign(value) = if(kindOf(value) == "host", value._value, has(value, "_function"), value._function, host.jsNull()),

  isForeignPromise(value) = (kindOf(value) == "host" || has(value, "_function")) && host.isPromise(foreign(value)),

  exports = {
    isPromise(value) = isTask(value) || isForeignPromise(value),

    // The promise behind a value, or null. The caller takes on its failure.
    promiseOf(value) =
      if(kindOf(value) == "host" && has(value, "_task"), host.awaitedPromise(value._task), foreign(value)),

    // What a promise gave, as a Y value. `outcome` is what it gave to JavaScript.
    resultOf(promise, outcome) = if(
      kindOf(promise) == "host" && has(promise, "_task"), native.readFilledCell(promise._result),
      incoming.convert(outcome),
    ),

    duration(ms) = if(ms == ms, ms, error("a length of time cannot be NaN")),

    checkInTask() = if(host.isInTask(), null, outsideTask()),

    // Waits for the promise that `begin()` gives, and gives its result, both as externs.
    waitFor(begin) = {checkInTask(), outcomeOf(host.suspend(begin(), native.site()))},

    outcomeOf(wait) = if(host.resume(wait), error(host.waitFailure(wait)), host.waitResult(wait)),

    wait(value) = if(isPromise(value), resultOf(value, waitFor({() = promiseOf(value)})), value),

    start(fn) = {
      cell = native.newLateCell(),
      run(nothing) = {native.writeCell(cell, wait(fn())), nothing},
      promiseFor(host.startTask(native.callback("task", run)), cell),
    },

    // For `startJob` in the glue. `fn()` gives an extern.
    job(fn) = host.newJob(native.callback("task", {(nothing) = fn()})),

    // Once the running task has returned, it goes on with `fn(result)`, which gives an extern. This suspends nothing,
    // so a program that only gives a promise runs on any engine.
    goOnAfter(promise, fn) = host.setSequel(
      promiseOf(promise),
      native.callback("sequel", {(outcome) = fn(resultOf(promise, outcome))}),
      native.site(),
    ),

    // The running task ends when the promise does.
    endAfter(promise) = host.setSequel(promiseOf(promise), host.jsNull(), native.site()),
  },
}.exports
