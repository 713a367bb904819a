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

  // The example with each field as `{spelled, example}`, so that no key is read from a string for each object.
  prepared(example) = if(
    kindOf(example) == "list", example.map({(item) = prepared(item)}),
    kindOf(example) != "record", example,
    isOptional(example), Optional{_example = prepared(example._example), _otherwise = example._otherwise},
    has(example, "_isAny"), Any{_isAny = true, _root = import("./json-keys.y").root()},
    native.mapFields(example, {(key, wanted) = {spelled = tokens.spelling(key), example = prepared(wanted)}}),
  ),

  read(source, at, example, cursor, isOrdered) = {
    code = tokens.peek(source, at),
    if(
      kindOf(example) == "number",
        if(tokens.startsNumber(code), taken(tokens.number(source, at), cursor), refuse.value(source, at, "a number")),
      kindOf(example) == "string",
        if(code == 34, taken(tokens.string(source, at + 1), cursor), refuse.value(source, at, "a string")),
      kindOf(example) == "boolean",
        if(
          code == 116 || code == 102, word(code == 116, source, at, code, cursor),
          refuse.value(source, at, "a boolean"),
        ),
      kindOf(example) == "list",
        if(code == 91, array(source, at, itemOf(example), cursor, isOrdered), refuse.value(source, at, "an array")),
      kindOf(example) != "record", refuse.example(kindOf(example)),
      isOptional(example),
        if(
          code == 110, word(example._otherwise, source, at, code, cursor),
          read(source, at, example._example, cursor, isOrdered),
        ),
      has(example, "_isAny"), taken(import("./json-parse.y").value(source, at, example._root), cursor),
      code == 123, object(source, at, example, cursor, isOrdered),
      refuse.value(source, at, "an object"),
    ),
  },

  taken(token, cursor) = {native.writeCell(cursor, token.next), token.value},
  word(value, source, at, code, cursor) = {native.writeCell(cursor, tokens.wordEnd(source, at, code)), value},

  // Arrays

  itemOf(example) = if(example.length == 1, native.listAt(example, 0), refuse.listExample(example.length)),

  array(source, at, example, cursor, isOrdered) =
    items([], source, tokens.skipSpace(source, at + 1), example, cursor, isOrdered),

  items(out, source, at, example, cursor, isOrdered) = if(
    tokens.peek(source, at) == 93, {native.writeCell(cursor, at + 1), out},
    {
      longer = native.listAppend(out, read(source, at, example, cursor, isOrdered)),
      items(longer, source, tokens.nextMember(source, native.readCell(cursor), 93), example, cursor, isOrdered),
    },
  ),

  // Objects. Between two fields, the cursor is at the next key or at the closing brace.

  object(source, start, example, cursor, isOrdered) = {
    native.writeCell(cursor, tokens.skipSpace(source, start + 1)),
    listed = native.newCell(if(isOrdered, null, listRest(source, example, cursor, []))),
    decoded = native.mapFields(example, {
      (key, wanted) = {
        at = seek(source, key, wanted.spelled, isOptional(wanted.example), example, cursor, listed),
        if(
          at >= 0, field(source, at, wanted.example, cursor, listed, isOrdered),
          absent(source, start, key, wanted.example),
        ),
      },
    }),
    if(
      isSpent(source, example, cursor, native.readCell(listed)),
        {native.writeCell(cursor, native.readCell(cursor) + 1), decoded},
      object(source, start, example, cursor, false),
    ),
  },

  field(source, at, example, cursor, listed, isOrdered) = {
    before = native.readCell(cursor),
    value = read(source, at, example, cursor, isOrdered),
    native.writeCell(
      cursor,
      if(native.readCell(listed) == null, tokens.nextMember(source, native.readCell(cursor), 125), before),
    ),
    value,
  },

  absent(source, start, key, example) =
    if(isOptional(example), example._otherwise, refuse.missing(source, start, key, example)),

  // Where the key's value starts, or -1.
  seek(source, key, spelled, mayLack, example, cursor, listed) = {
    at = native.readCell(cursor),
    end = tokens.matchKey(source, at, key, spelled),
    if(
      end >= 0, tokens.valueStart(source, end),
      seekFurther(source, at, key, spelled, mayLack, example, cursor, listed),
    ),
  },

  seekFurther(source, at, key, spelled, mayLack, example, cursor, listed) = {
    places = native.readCell(listed),
    if(
      places != null, takePlace(source, key, spelled, places, listed),
      tokens.peek(source, at) == 125, -1,
      !isKnown(source, at, example), {
        native.writeCell(cursor, memberAfter(source, at)),
        seek(source, key, spelled, mayLack, example, cursor, listed),
      },
      mayLack, -1,
      takePlace(source, key, spelled, listRest(source, example, cursor, []), listed),
    ),
  },

  isKnown(source, at, example) = native.foldFields(example, false, {
    (found, key, wanted) = found || tokens.matchKey(source, at, key, wanted.spelled) >= 0,
  }),

  memberAfter(source, at) =
    tokens.nextMember(source, skip.valueEnd(source, tokens.valueStart(source, tokens.keyEnd(source, at))), 125),

  // The places of the example's keys from the cursor on. It leaves the cursor at the closing brace.
  listRest(source, example, cursor, places) = {
    at = native.readCell(cursor),
    if(tokens.peek(source, at) == 125, places, {
      native.writeCell(cursor, memberAfter(source, at)),
      listRest(source, example, cursor, if(isKnown(source, at, example), native.listAppend(places, at), places)),
    }),
  },

  // Strikes the key's places off the list. Of a repeated key the last value counts, as in `parse`.
  takePlace(source, key, spelled, places, listed) = strike(source, key, spelled, places, 0, 0, -1, listed),

  strike(source, key, spelled, places, index, kept, found, listed) = if(
    index >= native.listLength(places), {native.writeCell(listed, native.listSlice(places, 0, kept)), found},
    {
      place = native.listAt(places, index),
      end = tokens.matchKey(source, place, key, spelled),
      if(
        end >= 0, strike(source, key, spelled, places, index + 1, kept, tokens.valueStart(source, end), listed),
        strike(source, key, spelled, native.listSet(places, kept, place), index + 1, kept + 1, found, listed),
      ),
    },
  ),

  // Whether no key of the example is left unread. It leaves the cursor at the closing brace.
  isSpent(source, example, cursor, places) = if(
    places != null, places.empty,
    tokens.peek(source, native.readCell(cursor)) == 125 || listRest(source, example, cursor, []).empty,
  ),

  exports = {
    decode(text, example) = {
      source = tokens.sourceOf(text),
      cursor = native.newCell(0),
      start = tokens.skipSpace(source, 0),
      wanted = prepared(example),
      // A value that does not fit may be that of a key which is repeated later. Only the unordered reading sees that.
      value = native.rescue(read(source, start, wanted, cursor, true), {
        (message) = read(source, start, wanted, cursor, false),
      }),
      tokens.end(source, native.readCell(cursor)),
      value,
    },
  },
}.exports
