// Asks an API whether a link is safe: `GET API?url=…` answers `{"safe": false, "reason": "phishing"}`.
{
  json = import("json"),
  os = import("os"),
  url = import("url"),

  ask(api, target) = {
    answer = import("net").fetch(`${api}?${url.query({url = target})}`, timeout = 3000),
    if(
      answer.status == 200, json.decode(answer.body, {safe = true, reason = json.optional("", "no reason given")}),
      error(`${api} answered ${answer.status}`),
    ),
  },

  judge(verdict) = if(verdict.safe, null, {status = 422, message = `This link is unsafe: ${verdict.reason}.`}),

  unavailable(failure) = {
    os.printError(failure.message),
    {status = 502, message = "The link cannot be checked just now. Try again."},
  },

  // `{status, message}`, or `null` for a link that may be kept. With no API, every link may.
  refusal(api, target) = if(api == null, null, try({() = judge(ask(api, target))}, unavailable)),
}
