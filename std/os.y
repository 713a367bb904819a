// The module "os": the world outside the program.
{
  arrays = import("./internal/byte-array.y"),
  check = import("./internal/check.y"),
  outcomes = import("./internal/outcome.y"),
  render = import("./internal/render.y"),

  listOf(given) = import("./list.y").generate(host.argumentCount(given), {(index) = host.argumentAt(given, index)}),

  exports = {
    // The arguments after the program's name.
    args = listOf(host.argumentList()),

    // "node", "browser" or "worker".
    target = host.target(),

    // Writes the value as a line of text, and gives it.
    print(value) = {host.printLine(render.text(value)), value},
    printError(value) = {host.printErrorLine(render.text(value)), value},

    // Writes the text with no line end.
    write(text) = host.printText(expect.string(text)),

    env(name, otherwise = null) = outcomes.textOr(host.readVariable(expect.string(name)), otherwise),
    readFile(path) = outcomes.text(host.readFile(expect.string(path))),
    writeFile(path, text) = {outcomes.checked(host.writeFile(expect.string(path), expect.string(text))), null},
    readBytes(path) = arrays.fromHost(host.readBinaryFile(expect.string(path))),

    writeBytes(path, bytes) = {
      outcomes.checked(
        host.writeBinaryFile(expect.string(path), arrays.toHost(arrays.required(bytes, "`writeBytes`"))),
      ),
      null,
    },

    // All of standard input that has not been read yet.
    readStdin() = outcomes.text(host.readInput()),

    // The next line of standard input without its line end, or `null` at the end.
    readLine() = outcomes.textOr(host.readInputLine(), null),

    // Milliseconds since 1970.
    now() = host.now(),

    // A number from 0 up to 1, which is left out. It is not fit for secrets.
    random() = host.random(),

    // A random UUID of version 4, which nobody can guess.
    uuid() = host.uuid(),

    // The host comes back only if this target cannot exit.
    exit(code) = error(host.exit(check.upTo(expect.number(code), 255, "an exit code"))),
  },
}.exports
