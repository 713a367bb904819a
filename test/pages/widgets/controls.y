// Every kind of control, stored by the event that the address names, while other events and a timer redraw.
{
  html = import("html"),
  query = import("browser").location().query,
  stores(type, handler) = if(query.get("store") == type, handler, false),

  Controls{
    values =
      dict().set("text", "").set("area", "").set("date", "").set("range", "5").set("pick", "a").set("radio", "a"),
    amount = 0,
    ticked = false,
    draws = 0,

    redraw() = update(self, {draws = draws + 1}),
    noise(where) = if(query.get("noise") == where, {() = redraw()}, false),
    keep(name) = {(event) = update(self, {values = values.set(name, event.value)})},

    wired(attributes, store) = derive(attributes, {
      oninput = stores("input", store),
      onchange = stores("change", store),
      onkeydown = noise("own"),
      onkeyup = if(query.get("store") == "keyup", store, noise("own")),
      onclick = noise("own"),
      onfocus = noise("own"),
      onpointerup = noise("own"),
    }),

    bound(name, type) = wired({id = name, type = type, value = values.get(name)}, keep(name)),

    radio(choice) = html.input(
      wired(
        {
          id = "radio-" + choice,
          type = "radio",
          name = "radio",
          value = choice,
          checked = values.get("radio") == choice,
        },
        keep("radio"),
      ),
    ),

    Render(context) = html.form(
      {
        oninput = noise("form"),
        onchange = noise("form"),
        onclick = noise("form"),
        onkeydown = noise("form"),
        onkeyup = noise("form"),
        onbeforeinput = noise("form"),
        onfocusin = noise("form"),
        onfocusout = noise("form"),
      },
      [
        html.when(query.get("noise") == "timer", {() = html.every(1, {() = redraw()})}),
        html.when(draws % 2 == 1, {() = html.span({hidden = true})}),
        html.input(bound("text", "text")),
        html.textarea(bound("area", false)),
        html.input(
          wired(
            {id = "number", type = "number", step = "any", value = amount},
            {(event) = update(self, {amount = event.value.toNumber(amount)})},
          ),
        ),
        html.input(bound("date", "date")),
        html.input(bound("range", "range")),
        html.select(bound("pick", false), ["a", "b", "c"].map({(name) = html.option({}, [name])})),
        html.input(
          wired({id = "tick", type = "checkbox", checked = ticked}, {(event) = update(self, {ticked = event.checked})}),
        ),
        ["a", "b"].map(radio),
        html.output({}, [values.values().join(" "), " ", amount, " ", ticked]),
      ],
    ),
  },
}
