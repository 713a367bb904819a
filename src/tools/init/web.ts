import { RUN_TESTS, type Template } from './template.ts';

export const web: Template = {
  summary: 'A widget for the browser',
  commands: [
    ['y serve main.y', 'serves the page, and reloads it on each change'],
    RUN_TESTS,
    ['y build main.y --target browser', 'writes a static site to out/'],
  ],
  sources: {
    'main.y': `// A counter. What a handler gives becomes the widget, and the page is patched to match.
{
  html = import("html"),

  Counter{
    count = 0,

    add(step) = update(self, {count = count + step}),

    Render(context) = html.main({}, [
      html.h1({}, [\`Count: \${count}\`]),
      html.button({onclick = {(event) = add(-1)}}, ["Less"]),
      html.button({onclick = {(event) = add(1)}}, ["More"]),
    ]),
  },
}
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
