// A box that is bound to a number, which "1.0" and "1" both mean.
{
  html = import("html"),
  widget = Price{
    amount = 0,
    Render(context) = html.div({}, [
      html.input({
        type = "number",
        step = "any",
        value = amount,
        oninput = {(e) = update(self, {amount = e.value.toNumber(amount)})},
      }),
      html.output({}, [amount]),
    ]),
  },
}.widget
