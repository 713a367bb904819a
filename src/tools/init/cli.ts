import { RUN_TESTS, type Template } from './template.ts';

export const cli: Template = {
  summary: 'A command-line program',
  commands: [
    ['y run main.y Ada Grace', 'greets Ada and Grace'],
    RUN_TESTS,
    ['y build main.y --command', 'writes the executable out/main.mjs'],
  ],
  sources: {
    'main.y': `// Greets the people named on the command line.
{
  os = import("os"),

  greeting(names) = {
    people = if(names.empty, "world", names.join(" and ")),
    \`Hello, \${people}!\`,
  },

  main() = os.print(greeting(os.args)),
}
`,
    'main_test.y': `{
  assert = import("assert"),
  {greeting} = import("./main.y"),

  testGreetsTheWorld() = assert.equal(greeting([]), "Hello, world!"),
  testGreetsEachName() = assert.equal(greeting(["Ada", "Grace"]), "Hello, Ada and Grace!"),
}
`,
  },
};
