// Renders any value. Only a value with parts reaches render-text.y or render-html.y, so other programs carry neither.
{
  asText = import("./render-text.y"),
  asHtml = import("./render-html.y"),
  deep = import("./deep.y"),
  painting = import("./painting.y"),

  joinFrom(done, batch, list, index, separator) = if(
    index >= native.listLength(list), done + if(index > 3, deep.compacted(batch), batch),
    {
      text = asText.render(native.listAt(list, index)),
      longer = if(index == 0, text, batch + separator + text),
      if(
        deep.endsBatch(index), joinFrom(done + deep.compacted(longer), "", list, index + 1, separator),
        joinFrom(done, longer, list, index + 1, separator),
      ),
    },
  ),

  inFormat(value, format) = if(
    format == "text", asText.render(value),
    format == "html", View{_markup = asHtml.render(value)},
    format == "widget", painting.painter().view(value),
    refuse(format),
  ),

  refuse(format) = error('the format to render in must be "text", "html" or "widget", not ' + host.quote(format)),

  exports = {
    text(value) = asText.render(value),

    // The value's HTML, as a string.
    markup(value) = asHtml.render(value),

    builtIn(value, context) = inFormat(value, context.format),

    // `super.Render` where the base has none. The record's own `Render` is what called it.
    inherited(record, context) = {
      {format} = context,
      if(
        format == "text", asText.renderFields(record),
        format == "html", View{_markup = asHtml.renderFields(record)},
        format == "widget", painting.painter().viewFields(record),
        refuse(format),
      ),
    },

    join(list, separator) = joinFrom("", "", list, 0, separator),
  },
}.exports
