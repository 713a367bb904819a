// The module "regex": regular expressions, which the host's `RegExp` runs.
{
  splitting = import("./internal/split.y"),

  areFlags(flags) =
    flags.chars().all({(flag) = "ims".contains(flag)}) && flags.chars().distinct().length == flags.length,

  compiled(pattern, flags) = {
    flags.empty
      || areFlags(flags)
      || error(
        `the flags of a regular expression are any of \`i\`, \`m\` and \`s\`, each once, but these are ${host.quote(flags)}`,
      ),
    regex = host.compileRegex(pattern, flags),
    problem = host.regexProblem(regex),
    if(problem.empty, regex, error(`${host.quote(pattern)} is not a regular expression: ${problem}`)),
  },

  // `found` is the host's match.
  endOf(found) = host.matchIndex(found) + host.groupText(found, 0).length,

  matchOf(found) = Match{
    text = host.groupText(found, 0),
    index = host.matchIndex(found),
    groups = import("./list.y").generate(host.groupCount(found) - 1, {
      (group) = if(host.hasGroup(found, group + 1), host.groupText(found, group + 1), null),
    }),
    named = host.groupNames(found)
      .words()
      .fold(dict(), {
        (groups, name) = groups.set(name, if(host.hasNamedGroup(found, name), host.namedGroupText(found, name), null)),
      }),
  },

  // The last `fn(total, found)` over the matches. After an empty one the search moves on by a code point.
  foldMatches(total, regex, text, from, fn) = {
    found = host.regexFind(regex, text, from),
    if(host.matchIndex(found) < 0, total, {
      end = endOf(found),
      next = if(
        end > host.matchIndex(found), end,
        end < text.length && splitting.isSurrogatePair(text, end), end + 2,
        end + 1,
      ),
      foldMatches(fn(total, found), regex, text, next, fn),
    }),
  },

  // As in JavaScript, an empty match cuts nothing at the start of a part or at the end of the text.
  cut(regex, text) = {
    {parts, start} = foldMatches({parts = [], start = 0}, regex, text, 0, {
      (sofar, found) = if(endOf(found) == sofar.start || host.matchIndex(found) == text.length, sofar, {
        parts = native.listAppend(sofar.parts, native.substring(text, sofar.start, host.matchIndex(found))),
        start = endOf(found),
      }),
    }),
    if(text.empty && host.regexTest(regex, text), [], native.listAppend(parts, text.slice(start))),
  },

  replacement(text) = if(
    kindOf(text) == "string", text,
    error(`the function given to \`replace\` must give a string, not a ${kindOf(text)}`),
  ),

  replaceEach(regex, text, fn) = {
    {parts, start} = foldMatches({parts = [], start = 0}, regex, text, 0, {
      (sofar, found) = {
        parts = native.listAppend(
          sofar.parts,
          native.substring(text, sofar.start, host.matchIndex(found)) + replacement(fn(matchOf(found))),
        ),
        start = endOf(found),
      },
    }),
    parts.join() + text.slice(start),
  },

  exports = {
    // The pattern is in JavaScript's syntax, with the flag `u`. The other flags are `i`, `m` and `s`.
    compile(pattern, flags = "") = Regex{
      pattern = expect.string(pattern),
      flags = expect.string(flags),
      _regex = compiled(pattern, flags),

      test(text) = host.regexTest(_regex, expect.string(text)),

      // The first match that starts at `from` or after it, or `null`.
      find(text, from = 0) = {
        start =
          import("./internal/check.y").upTo(expect.number(from), expect.string(text).length, "the start of a search"),
        found = host.regexFind(_regex, text, start),
        if(host.matchIndex(found) < 0, null, matchOf(found)),
      },

      findAll(text) =
        foldMatches([], _regex, expect.string(text), 0, {(all, found) = native.listAppend(all, matchOf(found))}),

      // The parts between the matches.
      split(text) = cut(_regex, expect.string(text)),

      // Replaces every match by the plain string `by`, or by `by(match)`.
      replace(text, by) = {
        checked = expect.string(text),
        if(
          kindOf(by) == "string", host.regexReplace(_regex, checked, by),
          replaceEach(_regex, checked, expect.callable(by)),
        ),
      },
    },
  },
}.exports
