// A control's name hides the form's method of that name.
{
  html = import("html"),
  widget = W{
    open = true,
    Render(context) = html.div({}, [
      if(
        open,
          html.form({onsubmit = {(event) = update(self, {open = false})}}, [
            html.button({id = "go", name = "remove"}, ["Remove"]),
          ]),
        html.p({}, ["Removed"]),
      ),
    ]),
  },
}.widget
