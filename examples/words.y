// Lists the most common words of standard input.
//   y run examples/words.y 5 < README.md
{
  os = import("os"),
  word = import("regex").compile("[\p{L}\p{M}]+"),

  main() = {
    limit = if(os.args.empty, 10, os.args.item.toNumber() ?? error("the argument must be a number of words")),
    counts = word.findAll(os.readStdin().lower()).countBy({(match) = match.text}),
    top = counts.entries().sortBy({(entry) = entry.value}, descending = true).slice(0, limit),
    top.each({(entry) = os.print(`${show(entry.value).padStart(6)} ${entry.key}`)}),
  },
}
