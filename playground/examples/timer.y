// Work that takes time is part of the view: it runs for as long as its child is there.
{
  html = import("html"),
  task = import("task"),

  Timer{
    tenths = 0,
    message = "",

    start(event) = update(self, {tenths = event.form().get("seconds").toNumber(0) * 10, message = ""}),
    tick() = update(self, {tenths = tenths - 1, message = if(tenths <= 1, "Time is up.", "")}),
    press(event) = if(event.key == "Escape", update(self, {tenths = 0, message = "Stopped."}), self),

    running() = html.p({}, [
      `${tenths / 10} seconds left. Escape stops it.`,
      html.every(100, tick),
      html.on("keydown", press),
    ]),

    notice() = html.p({role = "status"}, [
      message,
      html.task(message, {() = task.sleep(2000)}, {() = update(self, {message = ""})}),
    ]),

    Render(context) = html.div({}, [
      html.form({onsubmit = start}, [
        html.input({name = "seconds", type = "number", min = 1, placeholder = "Seconds", required = true}),
        html.button({}, ["Start"]),
      ]),
      html.when(tenths > 0, running),
      html.when(message != "", notice),
    ]),
  },
}
