// The test replaces its nodes, as an icon script or a page translator does.
{
  html = import("html"),
  widget = Count{
    n = 0,
    Render(context) = html.div({}, [
      html.i({class = "icon"}),
      html.p({}, ["Total ", n]),
      html.button({onclick = {(e) = update(self, {n = n + 1})}}, ["go"]),
    ]),
  },
}.widget
