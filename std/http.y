// The module "http": what a service reads requests with, and answers with.
{
  check = import("./internal/check.y"),
  outcomes = import("./internal/outcome.y"),
  requests = import("./internal/request.y"),
  responses = import("./internal/response.y"),

  encoded(text) = outcomes.text(host.encodeComponent(text)),

  cookieName(name) =
    if(name == "", error("a cookie needs a name"), encoded(name).replace("(", "%28").replace(")", "%29")),

  exports = {
    // A string is sent as plain text, bytes as they are, and any other body as HTML. `headers` is a record or a dict.
    response(body, status = 200, headers = {}) = responses.create(body, expect.number(status), headers),

    // The value's data as JSON.
    json(value, status = 200, headers = {}) = responses.create(
      import("./internal/json-write.y").write(value, 0),
      expect.number(status),
      headers,
      "application/json",
    ),

    // Sends the client to `location`.
    redirect(location, status = 302, headers = {}) = if(
      expect.number(status) >= 300 && status < 400,
        responses.redirect(host.encodeLocation(expect.string(location)), status, headers),
      error("the status of a redirect must be from 300 to 399, not " + host.numberText(status)),
    ),

    // For "/links/:slug", a dict of the decoded parts, or `null`. A last part `*name` takes the rest of the path.
    match(pattern, path) = import("./internal/route.y").match(expect.string(pattern), expect.string(path)),

    // The request's cookies, as a dict.
    cookies(request) = requests.cookies(expect.record(request)),

    // The fields of the form in the request's body, as a dict.
    form(request) = requests.form(expect.record(request)),

    // A value for the header `set-cookie`. `maxAge` is in seconds, and 0 removes the cookie.
    cookie(name, value, maxAge = null, path = "/") = cookieName(expect.string(name)) + "="
      + encoded(if(kindOf(value) == "number", host.numberText(value), expect.string(value)))
      + if(maxAge == null, "", "; Max-Age=" + host.numberText(check.whole(expect.number(maxAge), "`maxAge`")))
      + "; Path=" + host.encodeCookiePath(expect.string(path)) + "; HttpOnly; Secure; SameSite=Lax",

    // A `Request` for tests. `url` may be a path.
    request(url, method = "GET", headers = {}, body = "", env = {}) =
      requests.made(expect.string(url), expect.string(method), headers, body, env),
  },
}.exports
