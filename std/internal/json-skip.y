// Passes over JSON values. It refuses all that the parser does, and builds nothing.
//
// `closer` is the code of the bracket that will end the innermost container, and `outer` is a chain of those around it.
{
  tokens = import("./json-tokens.y"),

  value(text, at, closer, outer) = {
    code = tokens.peek(text, at),
    if(code != 91 && code != 123, after(text, tokens.scalarEnd(text, at, code), closer, outer), {
      inside = tokens.skipSpace(text, at + 1),
      // In ASCII a closing bracket is two after its opening one.
      if(
        tokens.peek(text, inside) == code + 2, after(text, inside + 1, closer, outer),
        member(text, inside, code + 2, {closer = closer, outer = outer}),
      ),
    }),
  },

  member(text, at, closer, outer) =
    value(text, if(closer == 93, at, tokens.valueStart(text, tokens.keyEnd(text, at))), closer, outer),

  after(text, end, closer, outer) = if(outer == null, end, {
    at = tokens.nextMember(text, end, closer),
    if(
      tokens.peek(text, at) == closer, after(text, at + 1, outer.closer, outer.outer),
      member(text, at, closer, outer),
    ),
  }),

  exports = {
    // The position after the value that starts at `at`.
    valueEnd(text, at) = value(text, at, -1, null),
  },
}.exports
