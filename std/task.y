// The module "task": ways to wait.
{
  waiting = import("./internal/waiting.y"),

  promisesOf(values) = values.fold(host.newArray(), {(array, value) = host.pushItem(array, waiting.promiseOf(value))}),

  exports = {
    // Gives `null` after that many milliseconds.
    sleep(ms) = {
      delay = waiting.duration(expect.number(ms)),
      waiting.waitFor({() = host.afterDelay(delay)}),
      null,
    },

    // The results in the list's order, or the first failure.
    all(promises) = {
      values = expect.list(promises),
      outcomes = waiting.waitFor({() = host.afterAll(promisesOf(values))}),
      values.mapIndexed({
        (value, index) = if(waiting.isPromise(value), waiting.resultOf(value, host.itemAt(outcomes, index)), value),
      }),
    },

    // The first result or failure. The others run on.
    race(promises) = {
      values = expect.list(promises),
      winner = host.asNumber(waiting.waitFor({() = host.afterFirst(promisesOf(values))})),
      waiting.wait(native.listAt(values, winner)),
    },

    // Runs `fn` as a task, and gives its result or failure. If it is late it is dropped, and this fails.
    timeout(ms, fn) = {
      delay = waiting.duration(expect.number(ms)),
      waiting.checkInTask(),
      promise = waiting.start(expect.callable(fn)),
      isLate = host.asBoolean(waiting.waitFor({() = host.afterDeadline(promise._task, delay)})),
      if(
        isLate, {host.dropTask(promise._task), error("timed out after " + host.numberText(delay) + " ms")},
        waiting.wait(promise),
      ),
    },
  },
}.exports
