// Fills the `{name}` places of a template.
{
  fields = import("./fields.y"),

  shown(values, name) = fields.lookUp(values, name, {(value) = import("./render.y").text(value)}, null),

  // `out` holds the result for the text before `start`. `open` is the last "{" since then, or -1.
  scan(out, template, values, start, open, index) = if(
    index >= native.stringLength(template), out + native.substring(template, start, index),
    native.codeAt(template, index) == 123, scan(out, template, values, start, index, index + 1),
    native.codeAt(template, index) != 125 || open < 0, scan(out, template, values, start, open, index + 1),
    {
      name = native.substring(template, open + 1, index),
      // The names of fields are in NFC, but a template is as its author's editor saved it.
      text = shown(values, name) ?? shown(values, host.composed(name)),
      if(
        text == null, scan(out, template, values, start, -1, index + 1),
        scan(out + native.substring(template, start, open) + text, template, values, index + 1, -1, index + 1),
      ),
    },
  ),

  exports = {
    format(template, values) = scan("", template, values, 0, -1, 0),
  },
}.exports
