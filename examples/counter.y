// A widget: `y serve examples/counter.y`, or `y build examples/counter.y --target browser`.
{
  html = import("html"),
  Counter{
    count = 0,
    Render(context) = html.button({onclick = {(event) = update(self, {count = count + 1})}}, ["Clicked ", count]),
  },
}
