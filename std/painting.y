// Where views meet widgets. While a widget is drawn, the context variable `painter` holds a record that builds the
// views: `element(tag, attributes, children, opening)`, `map(value, fn)`, `view(value)` and `markup(value)`.
// In a program that mounts no widget it can only be `null`, so each test of it is settled at compile time.
{
  painter() = context({painter = null}).painter,
}
