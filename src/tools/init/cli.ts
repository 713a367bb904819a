import { RUN_TESTS, type Template } from './template.ts';

export const cli: Template = {
  summary: 'A command-line program',
  commands: [['y run main.y -- Ada Grace', 'greets Ada and Grace'], RUN_TESTS],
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
