// A link shortener on a KV namespace. In this folder: `npx wrangler dev`, or `y test`.
//
// Bindings: the namespace LINKS, and if you like SCREENING_URL, an API that is asked about each new link.
{
  http = import("http"),
  os = import("os"),
  regex = import("regex"),
  url = import("url"),
  links = import("./links.y"),
  pages = import("./pages.y"),
  screening = import("./screening.y"),

  slugPattern = regex.compile("^[a-z0-9-]{1,40}$"),
  visitorPattern = regex.compile("^[0-9a-f-]{36}$"),
  addressPattern = regex.compile("^https?://\P{Cc}{1,2000}$", "i"),
  yearInSeconds = 365 * 24 * 60 * 60,

  visitorOf(request) = {
    known = http.cookies(request).getOr("visitor", ""),
    if(visitorPattern.test(known), known, os.uuid()),
  },

  isWebAddress(text) = addressPattern.test(text) && url.parse(text) != null,

  home(request, draft = {target = "", slug = ""}, problem = "", status = 200) =
    http.response(pages.home(links.slugsOf(request.env.LINKS, visitorOf(request)), draft, problem), status),

  // The draft goes back into the form, so that a refusal loses nothing.
  create(request) = {
    form = http.form(request),
    draft = {target = form.getOr("target", "").trim(), slug = form.getOr("slug", "").trim()},
    slug = if(draft.slug == "", os.uuid().slice(0, 8), draft.slug),
    if(
      !isWebAddress(draft.target), home(request, draft, "Give an address that starts with http:// or https://.", 400),
      !slugPattern.test(slug), home(request, draft, "A name is up to 40 small letters, digits and hyphens.", 400),
      links.find(request.env.LINKS, slug) != null, home(request, draft, `The name ${slug} is taken.`, 409),
      {
        refusal = screening.refusal(request.env?.SCREENING_URL, draft.target),
        if(refusal == null, save(request, slug, draft.target), home(request, draft, refusal.message, refusal.status)),
      },
    ),
  },

  save(request, slug, target) = {
    visitor = visitorOf(request),
    links.add(request.env.LINKS, visitor, slug, target),
    http.redirect("/", 303, {"set-cookie" = http.cookie("visitor", visitor, yearInSeconds)}),
  },

  withLink(request, slug, fn) = {
    link = if(slugPattern.test(slug), links.find(request.env.LINKS, slug), null),
    if(link == null, http.response(pages.notFound(request.path), 404), fn(link)),
  },

  // The count is written after the answer has gone.
  follow(request, link) = {async({() = links.countVisit(request.env.LINKS, link)}), http.redirect(link.target)},

  fetch(request) = {
    details = http.match("/api/links/:slug", request.path),
    if(
      request.method == "POST" && request.path == "/", create(request),
      request.method != "GET" && request.method != "HEAD", http.response("Method Not Allowed", 405),
      request.path == "/", home(request),
      details != null, withLink(request, details.get("slug"), {(link) = http.json(link)}),
      withLink(request, request.path.slice(1), {(link) = follow(request, link)}),
    ),
  },
}
