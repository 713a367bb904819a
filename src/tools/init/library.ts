import { RUN_TESTS, type Template } from './template.ts';

export const library: Template = {
  summary: 'A library for JavaScript and TypeScript',
  commands: [
    RUN_TESTS,
    ['npm run build', 'writes the module and its types to out/'],
    ['npm pack', 'builds it, and makes the package'],
  ],
  sources: {
    'main.y': `// Each field and method of this record is an export.
{
  // What the lines of an order cost in all. Each has a \`price\` and a \`quantity\`.
  total(lines) = lines.map({(line) = line.price * line.quantity}).sum(),

  // A line of text that sums the order up.
  summary(lines) = {
    {fixed} = import("string"),
    count = lines.map({(line) = line.quantity}).sum(),
    \`\${count} items for \${fixed(total(lines), 2)}\`,
  },
}
`,
    'main_test.y': `{
  assert = import("assert"),
  {total, summary} = import("./main.y"),

  lines = [{price = 2.5, quantity = 2}, {price = 1, quantity = 3}],

  testAddsUpTheLines() = assert.equal(total(lines), 8),
  testSumsUpTheOrder() = assert.equal(summary(lines), "5 items for 8.00"),
}
`,
  },
  extras: {
    // Inline, so that any bundler can take the package.
    'package.json': `{
  "name": "my-library",
  "version": "0.1.0",
  "type": "module",
  "exports": {
    "types": "./out/main.d.mts",
    "default": "./out/main.mjs"
  },
  "files": ["out"],
  "scripts": {
    "build": "y build main.y --inline",
    "prepack": "npm run build",
    "test": "y test"
  }
}
`,
  },
};
