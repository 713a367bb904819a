// Passes over JSON values. It refuses all that the parser does, and builds nothing.
//
// `closer` is the code of the bracket that will end the innermost container, and `outer` is a chain of those around it.
{
  tokens = import("./json-tokens.y"),

  value(source, at, closer, outer) = {
    code = tokens.peek(source, at),
    if(code != 91 && code != 123, after(source, tokens.scalarEnd(source, at, code), closer, outer), {
      inside = tokens.skipSpace(source, at + 1),
      // In ASCII a closing bracket is two after its opening one.
      if(
        tokens.peek(source, inside) == code + 2, after(source, inside + 1, closer, outer),
        member(source, inside, code + 2, {closer = closer, outer = outer}),
      ),
    }),
  },

  member(source, at, closer, outer) =
    value(source, if(closer == 93, at, tokens.valueStart(source, tokens.keyEnd(source, at))), closer, outer),

  after(source, end, closer, outer) = if(outer == null, end, {
    at = tokens.nextMember(source, end, closer),
    if(
      tokens.peek(source, at) == closer, after(source, at + 1, outer.closer, outer.outer),
      member(source, at, closer, outer),
    ),
  }),

  exports = {
    // The position after the value that starts at `at`.
    valueEnd(source, at) = value(source, at, -1, null),
  },
}.exports
