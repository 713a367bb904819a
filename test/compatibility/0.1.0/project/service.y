{
  http = import("http"),
  fetch(request) = if(
    request.path == "/", "Hello, " + request.query.getOr("name", "world"),
    request.path == "/echo", http.json({method = request.method, body = request.body, mode = request.env.MODE}, 201),
    http.response("Not found", status = 404),
  ),
}
