// Builds responses, and turns what a service gives into a JavaScript `Response`.
{
  arrays = import("./byte-array.y"),
  headerLists = import("./headers.y"),
  pairs = import("./pairs.y"),
  render = import("./render.y"),

  checkedStatus(status) = if(
    native.isIndex(status - 200, 400), status,
    error("a status must be a whole number from 200 to 599, not " + host.numberText(status)),
  ),

  typeOf(body) = if(
    kindOf(body) == "string", "text/plain; charset=utf-8",
    arrays.isBytes(body), "application/octet-stream",
    "text/html; charset=utf-8",
  ),

  // A string or bytes.
  contentOf(body) = if(
    kindOf(body) == "string" || arrays.isBytes(body), body,
    kindOf(body) == "host", error("a body cannot be a host value; `await` a promise, and give a `Response` by itself"),
    render.markup(body),
  ),

  hostBody(content) = if(kindOf(content) == "string", host.jsString(content), arrays.toHost(content)),

  put(all, name, value) = all.set(name, value),

  isResponse(value) = kindOf(value) == "record" && native.recordName(value) == "Response",

  // What `net.fetch` got goes on byte for byte and cookie by cookie, where the program has not changed it.
  isAsAnswered(response) = kindOf(response.body) == "string" && response.body == response._text,

  // The host adds `nosniff` itself.
  addHeader(response, list, name, value) = if(
    name == "x-content-type-options", list,
    has(response, "_answer") && name == "set-cookie" && kindOf(value) == "string" && value == response._cookies,
      host.addAnswerCookies(list, response._answer),
    headerLists.add(list, name, value),
  ),

  // A program can change a response, so it is checked again.
  send(response) = host.newResponse(
    checkedStatus(response.status),
    headerLists.fold(response.headers, host.newHeaders(), {
      (list, name, value) = addHeader(response, list, name, value),
    }),
    typeOf(response.body),
    if(
      has(response, "_answer") && isAsAnswered(response), host.answerBytes(response._answer),
      hostBody(contentOf(response.body)),
    ),
  ),

  exports = {
    // `type` holds unless `given` has a `content-type`.
    create(content, status, given, type = typeOf(content)) = Response{
      status = checkedStatus(status),
      headers = headerLists
        .fold(given, pairs.none().set("content-type", type), put)
        .set("x-content-type-options", "nosniff"),
      body = contentOf(content),
      bytes() = if(arrays.isBytes(body), body, arrays.fromText(contentOf(body))),
    },

    redirect(location, status, given) = {
      plain = create("", status, given),
      update(plain, {headers = headerLists.fold({location = location}, plain.headers, put)}),
    },

    // For what the host's `sendRequest` gave.
    answered(answer) = {
      found = headerLists.of(answer),
      text = host.answerText(answer),
      Response{
        status = host.answerStatus(answer),
        headers = found,
        body = text,
        _answer = answer,
        _text = text,
        _cookies = found.getOr("set-cookie", ""),
        bytes() = arrays.fromHost(host.answerBytes(_answer)),
      },
    },

    // What the host sends for a response or a bare body.
    reply(value) = if(
      kindOf(value) == "host",
        if(
          host.isResponse(value._value), value._value,
          error("`fetch` gave a host value that is not a `Response`"),
        ),
      has(value, "status") && has(value, "headers") && has(value, "body") && isResponse(value), send(value),
      host.newResponse(200, host.newHeaders(), typeOf(value), hostBody(contentOf(value))),
    ),
  },
}.exports
