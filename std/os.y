// The module "os": the world outside the program.
{
  check = import("./internal/check.y"),
  render = import("./internal/render.y"),

  // What a host function that can fail gave.
  textOf(outcome) = if(host.hasFailed(outcome), error(host.outcomeText(outcome)), host.outcomeText(outcome)),
  textOr(outcome, otherwise) = if(host.isAbsent(outcome), otherwise, textOf(outcome)),
  done(outcome) = if(host.hasFailed(outcome), error(host.outcomeText(outcome)), null),

  listOf(given) = import("./list.y").generate(host.argumentCount(given), {(index) = host.argumentAt(given, index)}),

  exports = {
    // The arguments after the program's name.
    args = listOf(host.argumentList()),

    // "node", "browser" or "worker".
    target = host.target(),

    // Writes the value as a line of text, and gives it.
    print(value) = {written = host.printLine(render.text(value)), result = value}.result,
    printError(value) = {written = host.printErrorLine(render.text(value)), result = value}.result,

    // Writes the text with no line end.
    write(text) = host.printText(expect.string(text)),

    env(name, otherwise = null) = textOr(host.readVariable(expect.string(name)), otherwise),
    readFile(path) = textOf(host.readFile(expect.string(path))),
    writeFile(path, text) = done(host.writeFile(expect.string(path), expect.string(text))),

    // All of standard input that has not been read yet.
    readStdin() = textOf(host.readInput()),

    // The next line of standard input without its line end, or `null` at the end.
    readLine() = textOr(host.readInputLine(), null),

    // Milliseconds since 1970.
    now() = host.now(),

    // A number from 0 up to 1, which is left out. It is not fit for secrets.
    random() = host.random(),

    // The host comes back only if this target cannot exit.
    exit(code) = error(host.exit(check.upTo(expect.number(code), 255, "an exit code"))),
  },
}.exports
