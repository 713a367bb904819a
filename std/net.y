// The module "net": requests to other servers.
{
  arrays = import("./internal/byte-array.y"),
  headerLists = import("./internal/headers.y"),
  waiting = import("./internal/waiting.y"),

  hostBody(body) = if(
    body == null, host.jsNull(),
    kindOf(body) == "string", host.jsString(body),
    arrays.isBytes(body), arrays.toHost(body),
    error("the body of a request must be a string or bytes, not a " + kindOf(body) + "; `json.stringify` makes JSON"),
  ),

  exports = {
    // Waits for the whole answer, and gives `Response{status, headers, body}`. No answer in `timeout` ms is an error.
    fetch(url, method = "GET", headers = {}, body = null, timeout = 30000) = {
      address = expect.string(url),
      verb = expect.string(method).upper(),
      list = headerLists.toHost(headers),
      content = hostBody(body),
      limit = waiting.duration(expect.number(timeout)),
      import("./internal/response.y").answered(
        waiting.waitFor({() = host.sendRequest(address, verb, list, content, limit)}),
      ),
    },
  },
}.exports
