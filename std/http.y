// The module "http": what a service answers with.
{
  responses = import("./internal/response.y"),

  exports = {
    // A string is sent as plain text, and any other body as HTML. `headers` is a record or a dict.
    response(body, status = 200, headers = {}) = responses.create(body, expect.number(status), headers),

    // The value's data as JSON.
    json(value, status = 200) = responses.create(
      import("./internal/json-write.y").write(value, 0),
      expect.number(status),
      {"content-type" = "application/json"},
    ),

    // Sends the client to `location`.
    redirect(location, status = 302) = if(
      expect.number(status) >= 300 && status < 400,
        responses.create("", status, {location = host.encodeLocation(expect.string(location))}),
      error("the status of a redirect must be from 300 to 399, not " + host.numberText(status)),
    ),
  },
}.exports
