// A program whose `js:` imports are hard to resolve, and what each tool must make of it.

function dependency(folder: string, value: string) {
  return {
    [`${folder}/node_modules/dep/package.json`]: '{"name": "dep", "type": "module", "exports": "./index.js"}',
    [`${folder}/node_modules/dep/index.js`]: `export const value = "${value}";`,
  };
}

export const javaScriptProject = {
  'main.y': `{
    values() = [
      import("js:./C#/h.mjs").value,
      import("js:./C%23/h.mjs").value,
      import("js:./100% é.mjs").value,
      import("js:./why?.mjs").value,
      import("js:./plain.mjs?fresh").value,
      import("js:dep").value,
      import("./pkgs/lib/l.y").value,
      import("./pkgs/lib/l.y").old,
    ].join(" "),
    main() = import("os").print(values()),
  }`,
  'C#/h.mjs': 'export { value } from "./sibling.mjs";',
  'C#/sibling.mjs': 'export const value = "hash";',
  '100% é.mjs': 'export const value = "percent";',
  'why?.mjs': 'export const value = "question";',
  'plain.mjs': 'export const value = "query";',
  ...dependency('.', 'outer'),
  'pkgs/lib/l.y': '{value = import("js:dep").value, old = import("js:old").value}',
  ...dependency('pkgs/lib', 'inner'),
  'pkgs/lib/node_modules/old/package.json': '{"name": "old"}',
  'pkgs/lib/node_modules/old/index.js': 'exports.value = "commonjs";',
};

export const javaScriptValues = 'hash hash percent question query outer inner commonjs';
