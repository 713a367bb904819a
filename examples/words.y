// Lists the most common words of standard input.
//   y run examples/words.y -- 5 < README.md
{
  os = import("os"),

  isLetter(char) = char.upper() != char.lower(),
  wordsOf(text) = text.lower().chars().map({(char) = if(isLetter(char), char, " ")}).join().words(),

  tally(words) = words.fold(dict(), {(counts, word) = counts.set(word, counts.getOr(word, 0) + 1)}),
  mostCommon(counts, limit) = counts.entries().sortBy({(entry) = -entry.value}).slice(0, limit),

  main() = {
    limit = if(os.args.empty, 10, os.args.item.toNumber() ?? error("the argument must be a number of words")),
    top = os.readStdin() |> wordsOf |> tally |> mostCommon(limit),
    printed = top.each({(entry) = os.print(show(entry.value).padStart(6) + " " + entry.key)}),
  },
}
