// The module "dict": ways to make a dict.
{
  // An empty dict, as the built-in `dict` gives.
  (equality = {(x, y) = x == y}) = dict(expect.equality(equality)),

  // A dict of a record's data fields, or of a list of `{key, value}`.
  from(source) = if(
    kindOf(source) == "list", source.fold(dict(), {(out, entry) = out.set(entry.key, entry.value)}),
    native.foldFields(expect.record(source), dict(), {(out, key, value) = out.set(key, value)}),
  ),
}
