import { COMPATIBILITY_DATE } from '../../bindings/worker.ts';
import { RUN_TESTS, type Template } from './template.ts';

export const worker: Template = {
  summary: 'An HTTP service for edge runtimes',
  commands: [
    ['y serve main.y', 'serves it on this machine'],
    RUN_TESTS,
    ['npm install', 'installs Wrangler'],
    ['npm run dev', 'serves it in workerd, with the stores of wrangler.jsonc, and rebuilds on each change'],
    ['npm run deploy', 'builds it, and deploys it to Cloudflare'],
    ['y build main.y --target worker', 'writes the worker to out/'],
  ],
  sources: {
    'main.y': `// A service: \`fetch\` answers each request.
{
  html = import("html"),
  http = import("http"),

  greeting(request) = \`Hello, \${request.query.getOr("name", "world")}!\`,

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
  http = import("http"),
  service = import("./main.y"),

  get(url) = service.fetch(http.request(url)),

  testGreetsByName() = assert.equal(html.render(get("/?name=Ada")), "<h1>Hello, Ada!</h1>"),
  testRefusesOtherPaths() = assert.equal(get("/nowhere").status, 404),
}
`,
  },
  extras: {
    'package.json': `{
  "private": true,
  "scripts": {
    "dev": "wrangler dev",
    "deploy": "wrangler deploy",
    "test": "y test"
  },
  "devDependencies": {
    "wrangler": "^4.86.0"
  }
}
`,
    'wrangler.jsonc': `{
  "name": "service",
  "main": "out/main.mjs",
  "compatibility_date": "${COMPATIBILITY_DATE}",
  // For a store that the service finds as request.env.NOTES:
  // "kv_namespaces": [{ "binding": "NOTES" }],
  "build": {
    "command": "y build main.y --target worker",
    // Put other Y files in lib/, or list them here. Watching "." would make each build start another.
    "watch_dir": ["main.y", "lib"]
  }
}
`,
    '.gitignore': 'node_modules/\nout/\n.wrangler/\n.dev.vars\n',
  },
};
