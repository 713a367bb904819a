// The `Url` of one of JavaScript's.
{
  from(parsed) = Url{
    origin = host.urlOrigin(parsed),
    path = host.urlPath(parsed),
    query = import("./pairs.y").fromQuery(host.urlQuery(parsed)),
    fragment = host.urlFragment(parsed),
  },
}
