// The projects that `y init` makes.

export interface Template {
  readonly summary: string;
  readonly commands: readonly (readonly [command: string, effect: string])[];
  readonly sources: Readonly<Record<string, string>>;
}

const TEST = ['y test', 'runs the tests in main_test.y'] as const;

const cli: Template = {
  summary: 'A command-line program',
  commands: [['y run main.y -- Ada Grace', 'greets Ada and Grace'], TEST],
  sources: {
    'main.y': `// Greets the people named on the command line.
{
  os = import("os"),

  greeting(names) = "Hello, " + if(names.empty, "world", names.join(" and ")) + "!",

  main() = os.print(greeting(os.args)),
}
`,
    'main_test.y': `{
  assert = import("assert"),
  app = import("./main.y"),

  testGreetsTheWorld() = assert.equal(app.greeting([]), "Hello, world!"),
  testGreetsEachName() = assert.equal(app.greeting(["Ada", "Grace"]), "Hello, Ada and Grace!"),
}
`,
  },
};

const web: Template = {
  summary: 'A widget for the browser',
  commands: [
    ['y serve main.y', 'serves the page, and reloads it on each change'],
    TEST,
    ['y build main.y --target browser', 'writes a static site to out/'],
  ],
  sources: {
    'main.y': `// A counter. What a handler gives becomes the widget, and the page is patched to match.
{
  html = import("html"),

  widget = Counter{
    count = 0,

    add(step) = update(self, {count = count + step}),

    Render(context) = html.main({}, [
      html.h1({}, ["Count: ", count]),
      html.button({onclick = {(event) = add(-1)}}, ["Less"]),
      html.button({onclick = {(event) = add(1)}}, ["More"]),
    ]),
  },
}.widget
`,
    'main_test.y': `{
  assert = import("assert"),
  html = import("html"),
  counter = import("./main.y"),

  testAdds() = assert.equal(counter.add(1).add(1).count, 2),
  testShowsTheCount() = html.render(counter.add(3)).contains("Count: 3"),
}
`,
  },
};

const worker: Template = {
  summary: 'An HTTP service for edge runtimes',
  commands: [
    ['y serve main.y', 'serves it on this machine'],
    TEST,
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

export const templates = { cli, web, worker } as const;

/** Files that a folder may well have already. */
export function extrasOf({ summary, commands }: Template): Record<string, string> {
  const rows = commands.map(([command, effect]) => `| \`${command}\` | ${effect} |\n`).join('');
  return {
    'README.md': `# ${summary}\n\nIt is written in Y.\n\n| Command | What it does |\n| --- | --- |\n${rows}`,
    '.gitignore': 'node_modules/\nout/\n',
  };
}
