// Search as you type, with a page for each result and stars that outlast a visit.
// Start api.y as it says, then `y serve examples/search/search.y`.
{
  browser = import("browser"),
  catalog = import("./catalog.y"),
  html = import("html"),
  task = import("task"),
  url = import("url"),

  // Routes: `?q=TEXT` is the search, and `?element=SYMBOL` is one element.

  atAddress(app) = {
    {query} = browser.location(),
    update(app, {text = query.getOr("q", ""), symbol = query.getOr("element", ""), problem = ""}),
  },

  go(app, address) = {
    if(url.query(browser.location().query) == url.query(address), null, browser.navigate("?" + url.query(address))),
    atAddress(app),
  },

  // The search goes into the history first, so that Back returns to it.
  open(app, symbol) = go(if(app.text == "", app, go(app, {q = app.text})), {element = symbol}),

  link(app, symbol, label) = html.a(
    {
      href = "?" + url.query({element = symbol}),
      onclick = {
        (event) = {
          {shift, control, meta} = event.modifiers(),
          if(shift || control || meta, app, {event.preventDefault(), open(app, symbol)}),
        },
      },
    },
    [label],
  ),

  // Stars

  savedStars() = browser.load("stars", "").split(" ").filter({(symbol) = symbol != ""}),

  starred(app, symbol, isStarred) = {
    others = app.stars.filter({(other) = other != symbol}),
    stars = if(isStarred, others.append(symbol), others),
    browser.save("stars", stars.join(" ")),
    update(app, {stars = stars}),
  },

  // Views

  // Runs the job, unless it has failed. A new key drops the one before, so no answer is ever stale.
  loading(app, key, job, onDone) = if(
    app.problem == "",
      html.p({role = "status"}, [
        "Loading…",
        html.task(key, job, onDone, {(problem) = update(app, {problem = problem.message})}),
      ]),
    html.p({role = "alert"}, [
      app.problem,
      html.button({onclick = {() = update(app, {problem = ""})}}, ["Try again"]),
    ]),
  ),

  results(app, wanted) = [
    html.when(app.answered != wanted, {
      () = loading(app, wanted, {() = {task.sleep(200), catalog.search(wanted)}}, {
        (found) = update(app, {found = found, answered = wanted}),
      }),
    }),
    html.when(app.answered == wanted && app.found.empty, {() = html.p({}, [`No element's name has “${wanted}”.`])}),
    html.ul(
      {"aria-busy" = app.answered != wanted},
      app.found.map({
        (element) = html.li({key = element.symbol}, [link(app, element.symbol, element.name)]),
      }),
    ),
  ],

  searchPage(app) = html.search({}, [
    html.form({onsubmit = {() = go(app, {q = app.text})}}, [
      html.input({
        type = "search",
        "aria-label" = "Name",
        placeholder = "Part of a name",
        autofocus = true,
        value = app.text,
        oninput = {(event) = update(app, {text = event.value, problem = ""})},
      }),
    ]),
    html.when(app.text.trim() != "", {() = results(app, app.text.trim())}),
  ]),

  facts(app, element) = [
    html.h2({}, [element.name]),
    html.p({}, [`${element.symbol} is element ${element.number}. Its atomic weight is ${element.weight}.`]),
    html.label({}, [
      html.input({
        type = "checkbox",
        checked = app.stars.contains(element.symbol),
        onchange = {(event) = starred(app, element.symbol, event.checked)},
      }),
      " Starred",
    ]),
  ],

  elementPage(app) = {
    {element, symbol} = app,
    html.article({}, [
      if(
        element != null && element.symbol == symbol, facts(app, element),
        loading(app, symbol, {() = catalog.element(symbol)}, {(loaded) = update(app, {element = loaded})}),
      ),
      html.p({}, [html.button({onclick = {() = go(app, {})}}, ["New search"])]),
    ]),
  },

  atAddress(Search{
    text = "",
    symbol = "",
    stars = savedStars(),
    // The latest answers: `found` is for the text `answered`.
    answered = "",
    found = [],
    element = null,
    problem = "",

    Render(context) = html.main({}, [
      html.style({}, [html.raw(import("text:./style.css"))]),
      html.on("popstate", {() = atAddress(self)}),
      html.on("storage", {() = update(self, {stars = savedStars()})}),
      html.h1({}, ["The first thirty elements"]),
      if(symbol == "", searchPage(self), elementPage(self)),
      html.nav({"aria-label" = "Starred"}, stars.map({(each) = link(self, each, "★ " + each)})),
    ]),
  }),
}
