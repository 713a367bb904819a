// Parses JSON into a value of an example's type. The compiler unrolls this for each record of the example, and it
// recurses only as deep as the example goes.
//
// A reader takes the position `at` of a value's first character, and leaves the position after it in the cell `cursor`.
//
// An object's keys are expected in the example's order, and those that the example lacks are passed over. At the first
// key out of turn, the places of the remaining keys are listed, and the fields are read from there. If a key then turns
// up for a field that is already done, the object is read again with `isOrdered` false, which lists from the start.
{
  tokens = import("./json-tokens.y"),
  skip = import("./json-skip.y"),
  refuse = import("./json-mismatch.y"),

  isOptional(example) = has(example, "_otherwise"),

  read(text, at, example, cursor, isOrdered) = {
    code = tokens.peek(text, at),
    if(
      kindOf(example) == "number",
        if(tokens.startsNumber(code), taken(tokens.number(text, at), cursor), refuse.value(text, at, "a number")),
      kindOf(example) == "string",
        if(code == 34, taken(tokens.string(text, at + 1), cursor), refuse.value(text, at, "a string")),
      kindOf(example) == "boolean",
        if(code == 116 || code == 102, word(code == 116, text, at, code, cursor), refuse.value(text, at, "a boolean")),
      kindOf(example) == "list",
        if(code == 91, array(text, at, itemOf(example), cursor, isOrdered), refuse.value(text, at, "an array")),
      kindOf(example) != "record", refuse.example(kindOf(example)),
      isOptional(example),
        if(
          code == 110, word(example._otherwise, text, at, code, cursor),
          read(text, at, example._example, cursor, isOrdered),
        ),
      has(example, "_isAny"), taken(import("./json-parse.y").value(text, at), cursor),
      code == 123, object(text, at, example, cursor, isOrdered),
      refuse.value(text, at, "an object"),
    ),
  },

  taken(token, cursor) = {native.writeCell(cursor, token.next), token.value},
  word(value, text, at, code, cursor) = {native.writeCell(cursor, tokens.scalarEnd(text, at, code)), value},

  // Arrays

  itemOf(example) = if(example.length == 1, native.listAt(example, 0), refuse.listExample(example.length)),

  array(text, at, example, cursor, isOrdered) =
    items([], text, tokens.skipSpace(text, at + 1), example, cursor, isOrdered),

  items(out, text, at, example, cursor, isOrdered) = if(
    tokens.peek(text, at) == 93, {native.writeCell(cursor, at + 1), out},
    {
      longer = native.listAppend(out, read(text, at, example, cursor, isOrdered)),
      items(longer, text, tokens.nextMember(text, native.readCell(cursor), 93), example, cursor, isOrdered),
    },
  ),

  // Objects. Between two fields, the cursor is at the next key or at the closing brace.

  object(text, start, example, cursor, isOrdered) = {
    native.writeCell(cursor, tokens.skipSpace(text, start + 1)),
    listed = native.newCell(if(isOrdered, null, listRest(text, example, cursor, []))),
    decoded = native.mapFields(example, {
      (key, wanted) = {
        at = seek(text, key, isOptional(wanted), example, cursor, listed),
        if(at >= 0, field(text, at, wanted, cursor, listed, isOrdered), absent(text, start, key, wanted)),
      },
    }),
    if(
      isSpent(text, example, cursor, native.readCell(listed)),
        {native.writeCell(cursor, native.readCell(cursor) + 1), decoded},
      object(text, start, example, cursor, false),
    ),
  },

  field(text, at, example, cursor, listed, isOrdered) = {
    before = native.readCell(cursor),
    value = read(text, at, example, cursor, isOrdered),
    native.writeCell(
      cursor,
      if(native.readCell(listed) == null, tokens.nextMember(text, native.readCell(cursor), 125), before),
    ),
    value,
  },

  absent(text, start, key, example) =
    if(isOptional(example), example._otherwise, refuse.missing(text, start, key, example)),

  // Where the key's value starts, or -1.
  seek(text, key, mayLack, example, cursor, listed) = {
    at = native.readCell(cursor),
    end = tokens.matchKey(text, at, key),
    if(end >= 0, tokens.valueStart(text, end), seekFurther(text, at, key, mayLack, example, cursor, listed)),
  },

  seekFurther(text, at, key, mayLack, example, cursor, listed) = {
    places = native.readCell(listed),
    if(
      places != null, takePlace(text, key, places, listed),
      tokens.peek(text, at) == 125, -1,
      !isKnown(text, at, example), {
        native.writeCell(cursor, memberAfter(text, at)),
        seek(text, key, mayLack, example, cursor, listed),
      },
      mayLack, -1,
      takePlace(text, key, listRest(text, example, cursor, []), listed),
    ),
  },

  isKnown(text, at, example) =
    native.foldFields(example, false, {(found, key, wanted) = found || tokens.matchKey(text, at, key) >= 0}),

  memberAfter(text, at) =
    tokens.nextMember(text, skip.valueEnd(text, tokens.valueStart(text, tokens.keyEnd(text, at))), 125),

  // The places of the example's keys from the cursor on. It leaves the cursor at the closing brace.
  listRest(text, example, cursor, places) = {
    at = native.readCell(cursor),
    if(tokens.peek(text, at) == 125, places, {
      native.writeCell(cursor, memberAfter(text, at)),
      listRest(text, example, cursor, if(isKnown(text, at, example), native.listAppend(places, at), places)),
    }),
  },

  // Strikes the key's places off the list. Of a repeated key the last value counts, as in `parse`.
  takePlace(text, key, places, listed) = strike(text, key, places, 0, 0, -1, listed),

  strike(text, key, places, index, kept, found, listed) = if(
    index >= native.listLength(places), {native.writeCell(listed, native.listSlice(places, 0, kept)), found},
    {
      place = native.listAt(places, index),
      end = tokens.matchKey(text, place, key),
      if(
        end >= 0, strike(text, key, places, index + 1, kept, tokens.valueStart(text, end), listed),
        strike(text, key, native.listSet(places, kept, place), index + 1, kept + 1, found, listed),
      ),
    },
  ),

  // Whether no key of the example is left unread. It leaves the cursor at the closing brace.
  isSpent(text, example, cursor, places) = if(
    places != null, places.empty,
    tokens.peek(text, native.readCell(cursor)) == 125 || listRest(text, example, cursor, []).empty,
  ),

  exports = {
    decode(text, example) = {
      cursor = native.newCell(0),
      value = read(text, tokens.skipSpace(text, 0), example, cursor, true),
      tokens.end(text, native.readCell(cursor)),
      value,
    },
  },
}.exports
