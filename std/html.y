// The module "html": views, in which text stays text.
{
  build = import("./internal/elements.y"),
  painting = import("./internal/painting.y"),

  period(ms) = if(ms >= 0, ms, error("the period of `html.every` must be 0 ms or more, not " + host.numberText(ms))),

  exports = {
    // The view of an element with any tag.
    element(tag, attributes = {}, children = []) =
      build.any(expect.string(tag), expect.record(attributes), expect.list(children)),

    // A view of markup that is inserted as it is.
    raw(markup) = build.raw(expect.string(markup)),

    // The value's HTML, as a string.
    render(value) = painting.painter().markup(value),

    // Shows `value`, and passes the results of its handlers through `fn`.
    map(value, fn) = painting.painter().map(value, expect.callable(fn)),

    // A child that draws nothing, and keeps its place among its siblings.
    none = painting.painter().none(),

    // `fn()` if the condition holds, else `html.none`.
    when(condition, fn) = {expect.callable(fn), if(expect.boolean(condition), fn(), painting.painter().none())},

    // While this child is in the view with the same key, runs `job()` once as a task, then calls one of the handlers.
    task(key, job, onDone, onError = null) = painting.painter().task(
      if(kindOf(key) == "number", key, expect.string(key)),
      expect.callable(job),
      expect.callable(onDone),
      if(onError == null, null, expect.callable(onError)),
    ),

    // While this child is in the view, calls `handler(now)` every `ms`.
    every(ms, handler) = painting.painter().every(period(expect.number(ms)), expect.callable(handler)),

    // While this child is in the view, calls `handler(event)` for that event of the window.
    on(type, handler) = painting.painter().on(expect.string(type), expect.callable(handler)),

    a(attributes = {}, children = []) = build.normal("a", expect.record(attributes), expect.list(children)),
    abbr(attributes = {}, children = []) = build.normal("abbr", expect.record(attributes), expect.list(children)),
    address(attributes = {}, children = []) = build.normal("address", expect.record(attributes), expect.list(children)),
    area(attributes = {}, children = []) = build.void("area", expect.record(attributes), expect.list(children)),
    article(attributes = {}, children = []) = build.normal("article", expect.record(attributes), expect.list(children)),
    aside(attributes = {}, children = []) = build.normal("aside", expect.record(attributes), expect.list(children)),
    audio(attributes = {}, children = []) = build.normal("audio", expect.record(attributes), expect.list(children)),
    b(attributes = {}, children = []) = build.normal("b", expect.record(attributes), expect.list(children)),
    base(attributes = {}, children = []) = build.void("base", expect.record(attributes), expect.list(children)),
    bdi(attributes = {}, children = []) = build.normal("bdi", expect.record(attributes), expect.list(children)),
    bdo(attributes = {}, children = []) = build.normal("bdo", expect.record(attributes), expect.list(children)),
    blockquote(attributes = {}, children = []) =
      build.normal("blockquote", expect.record(attributes), expect.list(children)),
    body(attributes = {}, children = []) = build.normal("body", expect.record(attributes), expect.list(children)),
    br(attributes = {}, children = []) = build.void("br", expect.record(attributes), expect.list(children)),
    button(attributes = {}, children = []) = build.normal("button", expect.record(attributes), expect.list(children)),
    canvas(attributes = {}, children = []) = build.normal("canvas", expect.record(attributes), expect.list(children)),
    caption(attributes = {}, children = []) = build.normal("caption", expect.record(attributes), expect.list(children)),
    cite(attributes = {}, children = []) = build.normal("cite", expect.record(attributes), expect.list(children)),
    code(attributes = {}, children = []) = build.normal("code", expect.record(attributes), expect.list(children)),
    col(attributes = {}, children = []) = build.void("col", expect.record(attributes), expect.list(children)),
    colgroup(attributes = {}, children = []) =
      build.normal("colgroup", expect.record(attributes), expect.list(children)),
    data(attributes = {}, children = []) = build.normal("data", expect.record(attributes), expect.list(children)),
    datalist(attributes = {}, children = []) =
      build.normal("datalist", expect.record(attributes), expect.list(children)),
    dd(attributes = {}, children = []) = build.normal("dd", expect.record(attributes), expect.list(children)),
    del(attributes = {}, children = []) = build.normal("del", expect.record(attributes), expect.list(children)),
    details(attributes = {}, children = []) = build.normal("details", expect.record(attributes), expect.list(children)),
    dfn(attributes = {}, children = []) = build.normal("dfn", expect.record(attributes), expect.list(children)),
    dialog(attributes = {}, children = []) = build.normal("dialog", expect.record(attributes), expect.list(children)),
    div(attributes = {}, children = []) = build.normal("div", expect.record(attributes), expect.list(children)),
    dl(attributes = {}, children = []) = build.normal("dl", expect.record(attributes), expect.list(children)),
    dt(attributes = {}, children = []) = build.normal("dt", expect.record(attributes), expect.list(children)),
    em(attributes = {}, children = []) = build.normal("em", expect.record(attributes), expect.list(children)),
    embed(attributes = {}, children = []) = build.void("embed", expect.record(attributes), expect.list(children)),
    fieldset(attributes = {}, children = []) =
      build.normal("fieldset", expect.record(attributes), expect.list(children)),
    figcaption(attributes = {}, children = []) =
      build.normal("figcaption", expect.record(attributes), expect.list(children)),
    figure(attributes = {}, children = []) = build.normal("figure", expect.record(attributes), expect.list(children)),
    footer(attributes = {}, children = []) = build.normal("footer", expect.record(attributes), expect.list(children)),
    form(attributes = {}, children = []) = build.normal("form", expect.record(attributes), expect.list(children)),
    h1(attributes = {}, children = []) = build.normal("h1", expect.record(attributes), expect.list(children)),
    h2(attributes = {}, children = []) = build.normal("h2", expect.record(attributes), expect.list(children)),
    h3(attributes = {}, children = []) = build.normal("h3", expect.record(attributes), expect.list(children)),
    h4(attributes = {}, children = []) = build.normal("h4", expect.record(attributes), expect.list(children)),
    h5(attributes = {}, children = []) = build.normal("h5", expect.record(attributes), expect.list(children)),
    h6(attributes = {}, children = []) = build.normal("h6", expect.record(attributes), expect.list(children)),
    head(attributes = {}, children = []) = build.normal("head", expect.record(attributes), expect.list(children)),
    header(attributes = {}, children = []) = build.normal("header", expect.record(attributes), expect.list(children)),
    hgroup(attributes = {}, children = []) = build.normal("hgroup", expect.record(attributes), expect.list(children)),
    hr(attributes = {}, children = []) = build.void("hr", expect.record(attributes), expect.list(children)),
    html(attributes = {}, children = []) = build.normal("html", expect.record(attributes), expect.list(children)),
    i(attributes = {}, children = []) = build.normal("i", expect.record(attributes), expect.list(children)),
    iframe(attributes = {}, children = []) = build.normal("iframe", expect.record(attributes), expect.list(children)),
    img(attributes = {}, children = []) = build.void("img", expect.record(attributes), expect.list(children)),
    input(attributes = {}, children = []) = build.void("input", expect.record(attributes), expect.list(children)),
    ins(attributes = {}, children = []) = build.normal("ins", expect.record(attributes), expect.list(children)),
    kbd(attributes = {}, children = []) = build.normal("kbd", expect.record(attributes), expect.list(children)),
    label(attributes = {}, children = []) = build.normal("label", expect.record(attributes), expect.list(children)),
    legend(attributes = {}, children = []) = build.normal("legend", expect.record(attributes), expect.list(children)),
    li(attributes = {}, children = []) = build.normal("li", expect.record(attributes), expect.list(children)),
    link(attributes = {}, children = []) = build.void("link", expect.record(attributes), expect.list(children)),
    main(attributes = {}, children = []) = build.normal("main", expect.record(attributes), expect.list(children)),
    mark(attributes = {}, children = []) = build.normal("mark", expect.record(attributes), expect.list(children)),
    math(attributes = {}, children = []) = build.normal("math", expect.record(attributes), expect.list(children)),
    menu(attributes = {}, children = []) = build.normal("menu", expect.record(attributes), expect.list(children)),
    meta(attributes = {}, children = []) = build.void("meta", expect.record(attributes), expect.list(children)),
    meter(attributes = {}, children = []) = build.normal("meter", expect.record(attributes), expect.list(children)),
    nav(attributes = {}, children = []) = build.normal("nav", expect.record(attributes), expect.list(children)),
    noscript(attributes = {}, children = []) =
      build.normal("noscript", expect.record(attributes), expect.list(children)),
    object(attributes = {}, children = []) = build.normal("object", expect.record(attributes), expect.list(children)),
    ol(attributes = {}, children = []) = build.normal("ol", expect.record(attributes), expect.list(children)),
    optgroup(attributes = {}, children = []) =
      build.normal("optgroup", expect.record(attributes), expect.list(children)),
    option(attributes = {}, children = []) = build.ruled("option", expect.record(attributes), expect.list(children)),
    output(attributes = {}, children = []) = build.normal("output", expect.record(attributes), expect.list(children)),
    p(attributes = {}, children = []) = build.normal("p", expect.record(attributes), expect.list(children)),
    picture(attributes = {}, children = []) = build.normal("picture", expect.record(attributes), expect.list(children)),
    pre(attributes = {}, children = []) = build.ruled("pre", expect.record(attributes), expect.list(children)),
    progress(attributes = {}, children = []) =
      build.normal("progress", expect.record(attributes), expect.list(children)),
    q(attributes = {}, children = []) = build.normal("q", expect.record(attributes), expect.list(children)),
    rp(attributes = {}, children = []) = build.normal("rp", expect.record(attributes), expect.list(children)),
    rt(attributes = {}, children = []) = build.normal("rt", expect.record(attributes), expect.list(children)),
    ruby(attributes = {}, children = []) = build.normal("ruby", expect.record(attributes), expect.list(children)),
    s(attributes = {}, children = []) = build.normal("s", expect.record(attributes), expect.list(children)),
    samp(attributes = {}, children = []) = build.normal("samp", expect.record(attributes), expect.list(children)),
    script(attributes = {}, children = []) = build.code("script", expect.record(attributes), expect.list(children)),
    search(attributes = {}, children = []) = build.normal("search", expect.record(attributes), expect.list(children)),
    section(attributes = {}, children = []) = build.normal("section", expect.record(attributes), expect.list(children)),
    select(attributes = {}, children = []) = build.ruled("select", expect.record(attributes), expect.list(children)),
    selectedcontent(attributes = {}, children = []) =
      build.normal("selectedcontent", expect.record(attributes), expect.list(children)),
    slot(attributes = {}, children = []) = build.normal("slot", expect.record(attributes), expect.list(children)),
    small(attributes = {}, children = []) = build.normal("small", expect.record(attributes), expect.list(children)),
    source(attributes = {}, children = []) = build.void("source", expect.record(attributes), expect.list(children)),
    span(attributes = {}, children = []) = build.normal("span", expect.record(attributes), expect.list(children)),
    strong(attributes = {}, children = []) = build.normal("strong", expect.record(attributes), expect.list(children)),
    style(attributes = {}, children = []) = build.code("style", expect.record(attributes), expect.list(children)),
    sub(attributes = {}, children = []) = build.normal("sub", expect.record(attributes), expect.list(children)),
    summary(attributes = {}, children = []) = build.normal("summary", expect.record(attributes), expect.list(children)),
    sup(attributes = {}, children = []) = build.normal("sup", expect.record(attributes), expect.list(children)),
    svg(attributes = {}, children = []) = build.normal("svg", expect.record(attributes), expect.list(children)),
    table(attributes = {}, children = []) = build.normal("table", expect.record(attributes), expect.list(children)),
    tbody(attributes = {}, children = []) = build.normal("tbody", expect.record(attributes), expect.list(children)),
    td(attributes = {}, children = []) = build.normal("td", expect.record(attributes), expect.list(children)),
    template(attributes = {}, children = []) =
      build.normal("template", expect.record(attributes), expect.list(children)),
    textarea(attributes = {}, children = []) =
      build.ruled("textarea", expect.record(attributes), expect.list(children)),
    tfoot(attributes = {}, children = []) = build.normal("tfoot", expect.record(attributes), expect.list(children)),
    th(attributes = {}, children = []) = build.normal("th", expect.record(attributes), expect.list(children)),
    thead(attributes = {}, children = []) = build.normal("thead", expect.record(attributes), expect.list(children)),
    time(attributes = {}, children = []) = build.normal("time", expect.record(attributes), expect.list(children)),
    title(attributes = {}, children = []) = build.normal("title", expect.record(attributes), expect.list(children)),
    tr(attributes = {}, children = []) = build.normal("tr", expect.record(attributes), expect.list(children)),
    track(attributes = {}, children = []) = build.void("track", expect.record(attributes), expect.list(children)),
    u(attributes = {}, children = []) = build.normal("u", expect.record(attributes), expect.list(children)),
    ul(attributes = {}, children = []) = build.normal("ul", expect.record(attributes), expect.list(children)),
    var(attributes = {}, children = []) = build.normal("var", expect.record(attributes), expect.list(children)),
    video(attributes = {}, children = []) = build.normal("video", expect.record(attributes), expect.list(children)),
    wbr(attributes = {}, children = []) = build.void("wbr", expect.record(attributes), expect.list(children)),

    circle(attributes = {}, children = []) = build.normal("circle", expect.record(attributes), expect.list(children)),
    defs(attributes = {}, children = []) = build.normal("defs", expect.record(attributes), expect.list(children)),
    ellipse(attributes = {}, children = []) = build.normal("ellipse", expect.record(attributes), expect.list(children)),
    g(attributes = {}, children = []) = build.normal("g", expect.record(attributes), expect.list(children)),
    line(attributes = {}, children = []) = build.normal("line", expect.record(attributes), expect.list(children)),
    path(attributes = {}, children = []) = build.normal("path", expect.record(attributes), expect.list(children)),
    polygon(attributes = {}, children = []) = build.normal("polygon", expect.record(attributes), expect.list(children)),
    polyline(attributes = {}, children = []) =
      build.normal("polyline", expect.record(attributes), expect.list(children)),
    rect(attributes = {}, children = []) = build.normal("rect", expect.record(attributes), expect.list(children)),
    text(attributes = {}, children = []) = build.normal("text", expect.record(attributes), expect.list(children)),
    tspan(attributes = {}, children = []) = build.normal("tspan", expect.record(attributes), expect.list(children)),
    use(attributes = {}, children = []) = build.normal("use", expect.record(attributes), expect.list(children)),
  },
}.exports
