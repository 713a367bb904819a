// The `Request` that a service gets, and what its cookies and its form hold.
{
  arrays = import("./byte-array.y"),
  headerLists = import("./headers.y"),
  pairs = import("./pairs.y"),

  lineEnd = native.fromCharCode(13) + native.fromCharCode(10),

  // Text that is not well escaped is somebody else's, and stays as it is.
  lenientlyDecoded(text) = {
    outcome = host.decodeComponent(text),
    if(host.hasFailed(outcome), text, host.outcomeText(outcome)),
  },

  unquoted(text) = if(text.length >= 2 && text.startsWith('"') && text.endsWith('"'), text.slice(1, -1), text),

  // Of two cookies with one name, a browser sends that with the longer path first.
  addCookie(cookies, text) = {
    equals = text.indexOf("="),
    name = lenientlyDecoded(text.slice(0, equals).trim()),
    if(
      equals < 0 || name == "" || cookies.has(name), cookies,
      cookies.set(name, lenientlyDecoded(unquoted(text.slice(equals + 1).trim()))),
    ),
  },

  // The text between `before` and the next `after`, or the end. It is "" if there is no `before`.
  between(text, before, after) = {
    start = text.indexOf(before),
    rest = if(start < 0, "", text.slice(start + before.length)),
    end = rest.indexOf(after),
    if(end < 0, rest, rest.slice(0, end)),
  },

  addPart(fields, part) = {
    gap = part.indexOf(lineEnd + lineEnd),
    head = part.slice(0, gap),
    if(
      gap < 0 || !head.contains('; name="') || head.contains("; filename="), fields,
      fields.set(between(head, '; name="', '"'), part.slice(gap + 4)),
    ),
  },

  exports = {
    // `readBytes` is called only for `bytes()`, so that no other program carries bytes.
    create(method, url, path, query, headers, body, env, readBytes) = Request{
      method = method,
      url = url,
      path = path,
      query = query,
      headers = headers,
      body = body,
      env = env,
      bytes() = readBytes(),
    },

    // For tests. `body` is a string or bytes.
    made(url, method, headers, body, env) = {
      parsed = host.resolveUrl(url, "http://localhost"),
      address = if(host.isAbsent(parsed), error(host.quote(url) + " is not a URL or a path"), parsed),
      create(
        method.upper(),
        host.urlText(address),
        host.urlPath(address),
        pairs.fromQuery(host.urlQuery(address)),
        headerLists.fold(headers, pairs.none(), {
          (all, name, value) = all.set(name, if(kindOf(value) == "list", value.join(", "), value)),
        }),
        if(arrays.isBytes(body), host.lenientText(arrays.toHost(body)), expect.string(body)),
        env,
        {() = if(arrays.isBytes(body), body, arrays.fromText(body))},
      ),
    },

    cookies(request) = request.headers.getOr("cookie", "").split(";").fold(dict(), addCookie),

    form(request) = {
      type = request.headers.getOr("content-type", ""),
      kind = between(";" + type, ";", ";").trim().lower(),
      if(
        kind == "multipart/form-data",
          (lineEnd + request.body).split(lineEnd + "--" + unquoted(between(type, "boundary=", ";"))).fold(
            dict(),
            addPart,
          ),
        kind == "application/x-www-form-urlencoded" || kind == "text/plain" || kind == "",
          pairs.fromQuery(request.body),
        dict(),
      ),
    },
  },
}.exports
