// The shortener's HTML.
{
  html = import("html"),

  page(title, content) = html.raw(
    "<!doctype html>" + html.render(
      html.html({lang = "en"}, [
        html.head({}, [
          html.meta({charset = "utf-8"}),
          html.meta({name = "viewport", content = "width=device-width, initial-scale=1"}),
          html.title({}, [title]),
        ]),
        html.body({style = "font-family: system-ui; max-width: 36em; margin: 2em auto"}, [
          html.h1({}, [title]),
          content,
        ]),
      ]),
    ),
  ),

  field(label, attributes) = html.p({}, [html.label({}, [label, " ", html.input(attributes)])]),

  home(slugs, draft, problem) = page("Short links", [
    if(problem == "", [], [html.p({role = "alert"}, [problem])]),
    html.form({method = "post", action = "/"}, [
      field("Address", {name = "target", type = "url", required = true, value = draft.target}),
      field("Name (optional)", {name = "slug", value = draft.slug}),
      html.button({}, ["Shorten"]),
    ]),
    html.ul({}, slugs.map({(slug) = html.li({}, [html.a({href = `/${slug}`}, [`/${slug}`])])})),
  ]),

  notFound(path) = page("No such link", html.p({}, ["There is nothing at ", html.code({}, [path])])),
}
