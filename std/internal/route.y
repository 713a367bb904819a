// Matches a path with a pattern such as "/links/:slug", a part at a time.
{
  pairs = import("./pairs.y"),

  colon = 58,
  star = 42,

  partEnd(text, start) = {slash = host.indexOfText(text, "/", start), if(slash < 0, native.stringLength(text), slash)},

  // `null` if it is not well escaped.
  decoded(text) = if(!text.contains("%"), text, {
    outcome = host.decodeComponent(text),
    if(host.hasFailed(outcome), null, host.outcomeText(outcome)),
  }),

  matchFrom(found, pattern, from, path, start) = {
    to = partEnd(pattern, from),
    sign = if(to > from, native.codeAt(pattern, from), 0),
    isLast = to == native.stringLength(pattern),
    end = if(sign == star, native.stringLength(path), partEnd(path, start)),
    part = if(isLast && end < native.stringLength(path), null, decoded(native.substring(path, start, end))),
    next(more) = if(
      isLast, more,
      end == native.stringLength(path), null,
      matchFrom(more, pattern, to + 1, path, end + 1),
    ),
    if(
      sign == star && !isLast,
        error("only the last part of a pattern can start with `*`, unlike in " + host.quote(pattern)),
      kindOf(part) == "null", null,
      sign == star || sign == colon && end > start, next(found.set(native.substring(pattern, from + 1, to), part)),
      sign != colon && isSpelledAs(native.substring(pattern, from, to), part), next(found),
      null,
    ),
  },

  // A pattern may spell a part with its escapes, or without.
  isSpelledAs(wanted, part) = wanted == part || wanted.contains("%") && (decoded(wanted) ?? wanted) == part,

  // Where the first part that starts with `sign` does, or else the pattern ends.
  partWith(pattern, sign) = {at = ("/" + pattern).indexOf("/" + sign), if(at < 0, pattern.length, at)},

  exports = {
    // Most routes of a service are told from the path by their fixed start, which is known at compile time.
    match(pattern, path) = {
      fixed = native.min(partWith(pattern, ":"), partWith(pattern, "*")),
      if(
        fixed == pattern.length && path == pattern, pairs.none(),
        fixed < pattern.length && path.startsWith(native.substring(pattern, 0, fixed)),
          matchFrom(pairs.none(), pattern, fixed, path, fixed),
        path.contains("%") || pattern.contains("%"), matchFrom(pairs.none(), pattern, 0, path, 0),
        null,
      ),
    },
  },
}.exports
