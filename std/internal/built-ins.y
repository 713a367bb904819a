// The built-ins that the compiler knows, as methods: for when they are passed as values or given named arguments.
{
  // `native.rescue` guards exactly one call.
  attempt(fn) = fn(),

  exports = {
    kindOf(value) = native.kindOf(value),
    has(value, name) = native.has(value, name),
    error(message) = native.error(message),

    // Puts together the parts of a long list literal.
    joinLists(parts) = parts.flatMap({(part) = part}),

    try(fn, recover) = {
      checked = expect.callable(fn),
      handler = expect.callable(recover),
      native.rescue(attempt(checked), {(message) = handler(Error{message = message})}),
    },
  },
}.exports
