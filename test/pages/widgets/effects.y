// Tasks, timers and the window's events, and what an event tells.
{
  html = import("html"),
  net = import("net"),
  task = import("task"),

  child = html.task("child", {() = {task.sleep(1), 20}}, {(number) = number + 1}),

  Effects{
    log = [],
    clicks = 0,
    key = 0,
    shown = "",

    note(entry) = update(self, {log = log.append(show(entry))}),
    shows(name, fn) = [
      html.button({id = name, onclick = {() = update(self, {shown = name})}}),
      html.when(shown == name, fn),
    ],

    Render(context) = html.div({}, [
      html.button({id = "count", onclick = {() = update(self, {clicks = clicks + 1})}}),
      html.button({id = "next", onclick = {() = update(self, {key = key + 1})}}),
      html.button({id = "promise", onclick = {() = async({() = self})}}),
      html.button({id = "wait", onclick = {() = {task.sleep(1), self}}}),
      shows("nothing", {() = html.none}),
      shows("load", {
        () = html.task(key, {() = net.fetch(`/held/${key}`).body}, {(body) = note(`${body} after ${clicks}`)}),
      }),
      shows("mapped", {() = html.map(html.map(child, {(number) = number * 2}), note)}),
      shows("caught", {() = html.task(1, {() = error("no luck")}, note, {(problem) = note(problem.message)})}),
      shows("uncaught", {() = html.task(1, {() = {task.sleep(1), error("unheard")}}, note)}),
      shows("context", {
        () =
          withContext({who: "view"}, {() = html.task(1, {() = {task.sleep(1), context({who: "nobody"}).who}}, note)}),
      }),
      shows("ticks", {() = html.when(log.length < 3, {() = html.every(5, {(now) = note(now > 1000000000000)})})}),
      shows("keys", {
        () = html.on("keydown", {(event) = if(event.key == "Shift", self, note([event.key, event.modifiers().shift]))}),
      }),
      shows("clicks", {() = html.on("click", {(event) = note(event.type)})}),
      html.div({id = "pad", style = "height: 50px", onclick = {(event) = note(event.pointer())}}, [
        html.p({}, ["pad"]),
      ]),
      html.a(
        {href = "/elsewhere", onclick = {(event) = {event.preventDefault(), note(event.native().target.tagName)}}},
        ["link"],
      ),
      html.form({onsubmit = {(event) = note(event.form().values())}}, [
        html.input({name = "who"}),
        html.input({name = "off", type = "checkbox"}),
        html.button({id = "send", name = "action", value = "save"}),
      ]),
      html.output({}, [log.join("; ")]),
    ]),
  },
}
