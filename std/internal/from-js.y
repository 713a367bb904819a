// Copies JavaScript values in, and stands for those that cannot be copied.
//
// The host lists the parts of a value, innermost first, so that data of any depth is built by one loop.
{
  outgoing = import("./to-js.y"),
  dynamic = import("./dynamic.y"),

  // A JavaScript exception becomes a run-time error.
  checked(outcome) = if(host.hasThrown(outcome), error(host.thrownMessage()), outcome),

  // There is one copy of the code that builds values, and they are generic.
  copy(value) = native.generalise(copyAny)(value),
  copyAny(value) = if(host.isScalar(value), scalar(value), buildFrom([], checked(host.listParts(value)), 0)),

  scalar(value) = if(
    host.isNumber(value), host.asNumber(value),
    host.isString(value), host.asString(value),
    host.isBoolean(value), host.asBoolean(value),
    null,
  ),

  buildFrom(built, parts, index) = if(
    index >= host.lengthOf(parts), native.listAt(built, index - 1),
    buildFrom(native.listAppend(built, build(host.itemAt(parts, index), built)), parts, index + 1),
  ),

  build(part, built) = {
    kind = host.partKind(part),
    content = host.partContent(part),
    if(
      kind == "list", collect(content, {(item) = itemOf(item, built)}),
      kind == "record", dynamic.from(strings(host.partKeys(part)), collect(content, {(item) = itemOf(item, built)})),
      kind == "dict", addEntries(dict(sameKey), content, 0, built),
      kind == "function", function(content, host.partOwner(part)),
      kind == "pinned", native.unpin(content),
      hostValue(content),
    ),
  },

  itemOf(item, built) = if(host.isScalar(item), scalar(item), native.listAt(built, host.partIndex(item))),

  collect(array, fn) = collectFrom(native.listWithCapacity(host.lengthOf(array)), array, 0, host.lengthOf(array), fn),

  collectFrom(list, array, index, length, fn) = if(
    index >= length, list,
    collectFrom(native.listAppend(list, fn(host.itemAt(array, index))), array, index + 1, length, fn),
  ),

  strings(array) = collect(array, {(item) = host.asString(item)}),

  // Keys and values take turns in `items`.
  addEntries(entries, items, index, built) = if(
    index >= host.lengthOf(items), entries,
    addEntries(
      entries.set(itemOf(host.itemAt(items, index), built), itemOf(host.itemAt(items, index + 1), built)),
      items,
      index + 2,
      built,
    ),
  ),

  // As in a `Map`, keys may be of mixed kinds. A key that was copied has lost its identity, so it equals nothing.
  sameKey = {
    isEqual(a, b) = if(
      kindOf(a) == "number" && kindOf(b) == "number", a == b || a != a && b != b,
      kindOf(a) == "string" && kindOf(b) == "string", a == b,
      kindOf(a) == "boolean" && kindOf(b) == "boolean", if(a, b, !b),
      kindOf(a) == "host" && kindOf(b) == "host", a._isSame(b),
      kindOf(a) == "null" && kindOf(b) == "null",
    ),
    hash(key) = if(kindOf(key) == "string", native.hash(key), kindOf(key) == "number" && key == key, key, 0),
  },

  // `owner` is the object that it was read from, and will be its `this`.
  function(fn, owner) = Dynamic{
    _function = fn,
    _owner = owner,
    _call(arguments) = copy(checked(host.callFunction(_function, _owner, outgoing.convert(arguments)))),
    _call0() = copy(checked(host.callWithNone(_function, _owner))),
    _call1(a) = copy(checked(host.callWithOne(_function, _owner, outgoing.convert(a)))),
    _call2(a, b) = copy(checked(host.callWithTwo(_function, _owner, outgoing.convert(a), outgoing.convert(b)))),
    _has(key) = host.hasStaticMember(_function, key),
    _get(key) = read(_function, _known(key)),
    _invoke(key, arguments) = invoke(_function, _known(key), arguments),
    _known(key) = if(_has(key), key, error("this JavaScript function has no member `" + key + "`")),
  },

  read(object, key) = {
    value = checked(host.readProperty(object, key)),
    if(host.isForeignFunction(value), function(value, object), copy(value)),
  },

  invoke(object, key, arguments) = copy(checked(host.callMethod(object, key, outgoing.convert(arguments)))),

  allowed(key) = if(host.isGuardedKey(key), error("`" + key + "` of a JavaScript value is out of reach"), key),

  hostValue(value) = Host{
    _value = value,
    _get(key) = read(_value, allowed(key)),
    _has(key) = !host.isGuardedKey(key) && host.asBoolean(checked(host.hasProperty(_value, key))),
    _invoke(key, arguments) = invoke(_value, allowed(key), arguments),
    _isSame(other) = host.isSame(_value, other._value),
  },

  // A field is copied only when it is read, since many modules export something that refers back to itself.
  lazyRecord(source, complaint) = Dynamic{
    _source = source,

    _known(key) = if(_has(key), key, error(host.missingKey(complaint, _source, key))),
    _has(key) = host.hasOwnKey(_source, key),
    _get(key) = read(_source, _known(key)),
    _invoke(key, arguments) = invoke(_source, _known(key), arguments),
    _with(key, value) = update(self, {_source = host.withKey(_source, _known(key), outgoing.convert(value))}),
    _withAny(key, value) = update(self, {_source = host.withKey(_source, key, outgoing.convert(value))}),
    _foldFields(initial, fn) =
      strings(host.ownKeys(_source)).fold(initial, {(total, key) = fn(total, key, read(_source, key))}),
    _lookUpField(key, fn, otherwise) = if(_has(key), fn(read(_source, key)), otherwise),
  },

  exports = {
    convert(value) = copy(value),
    convertAll(array) = collect(array, copy),
    scalarOrOpaque(value) = if(host.isScalar(value), scalar(value), Opaque{_value = checked(host.copyValue(value))}),
    scalarOf(value) = scalar(value),
    callable(fn, owner) = function(fn, owner),
    wrap(value) = hostValue(value),
    module(namespace) = lazyRecord(namespace, "this JavaScript module has no export"),
    bindings(env) = lazyRecord(env, "`env` has no binding"),
  },
}.exports
