import { RUN_TESTS, type Template } from './template.ts';

export const worker: Template = {
  summary: 'An HTTP service for edge runtimes',
  commands: [
    ['y serve main.y', 'serves it on this machine'],
    RUN_TESTS,
    ['y build main.y --target worker', 'writes the worker and its wrangler.jsonc to out/'],
  ],
  sources: {
    'main.y': `// A service: \`fetch\` answers each request.
{
  html = import("html"),
  http = import("http"),

  greeting(request) = "Hello, " + request.query.getOr("name", "world") + "!",

  fetch(request) = if(
    request.path == "/", html.h1({}, [greeting(request)]),
    request.path == "/api/greeting", http.json({greeting = greeting(request)}),
    http.response("Not found", status = 404),
  ),
}
`,
    'main_test.y': `{
  assert = import("assert"),
  html = import("html"),
  service = import("./main.y"),

  get(path, query = dict()) = service.fetch({method = "GET", path = path, query = query}),

  testGreetsByName() = assert.equal(html.render(get("/", dict().set("name", "Ada"))), "<h1>Hello, Ada!</h1>"),
  testRefusesOtherPaths() = assert.equal(get("/nowhere").status, 404),
}
`,
  },
};
