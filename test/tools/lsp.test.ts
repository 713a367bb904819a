import { expect, test } from 'vitest';
import { ending, Sandbox } from '../support/cli.ts';
import { startEditor } from '../support/language-client.ts';

const shapes = `{
  // A rectangle.
  box(width, height = 1) = Box{
    // In metres.
    width = width,
    height = height,
    area() = width * height,
  },
  widen(shape) = update(shape, {width = shape.width + 1}),
}`;

const open = (files = {}) => startEditor(new Sandbox({ 'shapes.y': shapes, ...files }));
const using = (fields) => `{shapes = import("./shapes.y"), door = shapes.box(1, height = 2),\n${fields}}`;

test('diagnostics follow the typing, also in the files that import it', async () => {
  const editor = await open();
  await editor.type('main.y', '{\r\n  a = ["😀", {width = 1}.widht]}');
  expect(await editor.diagnostics('main.y')).toMatchObject([
    {
      severity: 1,
      range: { start: { line: 1, character: 25 }, end: { line: 1, character: 30 } },
      message: expect.stringContaining('did you mean `width`?'),
    },
  ]);
  await editor.type('main.y', using('a = door.area()'));
  expect(await editor.diagnostics('main.y')).toEqual([]);

  await editor.type('shapes.y', '{box(w, height) = oops}');
  const [elsewhere] = await editor.diagnostics('main.y');
  expect(elsewhere).toMatchObject({ range: { start: { character: 17 } }, message: expect.stringContaining('`oops`') });
  expect(editor.place(elsewhere.relatedInformation[0].location)).toBe('shapes.y:1:19');
  await editor.connection.sendNotification('textDocument/didClose', {
    textDocument: { uri: editor.uriOf('shapes.y') },
  });
  expect(await editor.diagnostics('main.y')).toEqual([]);

  await editor.type('main.y', 'import("http://127.0.0.1:1/half-typ")');
  expect((await editor.diagnostics('main.y'))[0].message).toMatch(/is not in y.lock\n.*y lock/s);
  expect(await editor.quit()).toBe(0);
});

test('hover gives the type and the doc comment', async () => {
  const editor = await open();
  const hover = async (text) => (await editor.ask('hover', 'main.y', text))?.contents.value.replace(/```y?\n?/g, '');
  expect(await hover(using('a = door.wi‸dth'))).toBe('width: number\n\nIn metres.');
  expect(await hover(using('a = ‸door'))).toBe('door: Box{width: number, height: number, area()}\n');
  expect(await hover(using('a = shapes.bo‸x(1, 2)'))).toMatch(
    /^box\(width: number, height: number\): Box.*A rectangle/s,
  );
  expect(await hover('{twice(‸x) = x + x, a = twice("a" + show(1))}')).toBe('x: string\n');
  expect(await hover('{twice‸(x) = x + x, a = twice(1)}')).toBe(
    'twice(x: number | string): number | string\ntwice(x: number): number\n',
  );
  expect(await hover('import("os").re‸adLine')).toMatch(/^readLine\(\)\n.*next line of standard input/s);
  expect(await hover('sh‸ow(1)')).toMatch(/^show\(value.*rendered as text/s);
  expect(await hover('[1].len‸gth')).toMatch(/^length: number/);
  expect(await hover('{result = 1}.‸result')).toBe('result: number\n');
  expect(await hover('1 ‸+ 2')).toBeUndefined();
  expect(await hover('{a = 1 +, b = nothing, ‸c = [2], d = (')).toBe('c: [number]\n');
});

test('completion works while the file does not parse, and in code that nothing calls', async () => {
  const editor = await open();
  const labels = async (text) => (await editor.ask('completion', 'main.y', text)).map(({ label }) => label);
  const box = ['width', 'height', 'area'];
  expect(await editor.ask('completion', 'main.y', using('a = door.‸'))).toMatchObject([
    { label: 'width', detail: 'number', documentation: { value: 'In metres.' } },
    { label: 'height' },
    { label: 'area', detail: 'area()' },
  ]);
  for (const fields of [
    'a = door.wi‸',
    'a = door.‸\nb = 1',
    'a = if(door.‸',
    'a = [unknown, import("./absent.y"), import("nope"), update(1), self, if, 1 + "a"], a = 2, b = door.‸,',
    'a = b, b = a, c = door.‸',
    'a = [door].map({(each) = each.‸})',
    'f(shape) = shape.‸, a = f(door)',
    'a = {unused(x) = x.map({(y) = shapes.widen(door).‸}), result = 1}.result',
    'a = 1 |> if(door.‸)',
  ]) {
    expect(await labels(using(fields)), fields).toEqual(box);
  }
  const widget = '{count = 0, Render(context) = import("html").a({onclick = {(event) = self.‸}})}';
  expect(await labels(widget)).toEqual(['count', 'Render']);
  expect(await labels('"text".‸')).toContain('startsWith');
  expect(await labels('dict().‸')).toEqual(expect.not.arrayContaining(['_keys']));
  expect(await labels('import("‸')).toContain('json');
  expect(await labels('// a.‸\n1')).toEqual([]);

  const names = await labels('{a = {hidden = 1}, f(x) = {b = 1, c = ‸}, g(y) = y}');
  expect(names).toEqual(expect.arrayContaining(['a', 'f', 'g', 'x', 'b', 'show', 'if']));
  expect(names.filter((name) => ['hidden', 'y', 'c'].includes(name))).toEqual([]);
});

test('definitions and references cross files', async () => {
  const editor = await open({ 'lib/other.y': '[import("../shapes.y").box(5).width, {width = 0}.width]' });
  const places = async (method, text, more) => (await editor.ask(method, 'main.y', text, more)).map(editor.place);
  expect(await places('definition', using('a = door.ar‸ea()'))).toEqual(['shapes.y:7:5']);
  expect(await places('definition', using('a = ‸door +'))).toEqual(['main.y:1:33']);
  expect(await places('definition', using('a = shapes.box(‸width = 1)'))).toEqual(['shapes.y:3:7']);
  expect(await places('definition', 'import("./sh‸apes.y")')).toEqual(['shapes.y:1:1']);
  expect(await places('definition', '{result = 1}.res‸ult')).toEqual(['main.y:1:2']);
  expect(await places('definition', '[1].ma‸p')).toEqual([]);

  const text = using('a = shapes.widen(door).‸width');
  const uses = ['lib/other.y:1:31', 'main.y:2:24', 'shapes.y:7:14', 'shapes.y:9:47'];
  expect(await places('references', text, { context: { includeDeclaration: false } })).toEqual(uses);
  expect(await places('references', text, { context: { includeDeclaration: true } })).toEqual(
    [...uses, 'shapes.y:5:5', 'shapes.y:9:33'].sort(),
  );
});

test('rename changes all that belongs together, and refuses what would change the meaning', async () => {
  const editor = await open({ 'main.y': using('a = door.height') });
  const renamed = async (name, text, newName) => editor.applied(await editor.ask('rename', name, text, { newName }));
  expect(await renamed('shapes.y', shapes.replace('height = 1', '‸height = 1'), 'h')).toEqual({
    'main.y': using('a = door.height').replace('height = 2', 'h = 2'),
    'shapes.y': shapes.replace('height = 1', 'h = 1').replace('= height', '= h'),
  });
  expect(
    await renamed('x.y', '[{‸n = 1}, {n = 2, m() = n}].map({(r) = r.n}).append({n = 3, k = 4}.n)', 'size'),
  ).toEqual({
    'x.y': '[{size = 1}, {size = 2, m() = size}].map({(r) = r.size}).append({n = 3, k = 4}.n)',
  });
  expect(await renamed('x.y', 'withContext({‸k = 1}, {() = context({k = 0}).k})', 'j')).toEqual({
    'x.y': 'withContext({j = 1}, {() = context({j = 0}).j})',
  });
  expect(editor.messages).toEqual([]);
  await renamed('x.y', '{‸n = 1, f(r) = r.n, g() = has(self, "n")}', 'm');
  expect(editor.messages).toEqual([expect.stringContaining('x.y:1:18, x.y:1:37')]);
  await renamed('x.y', '[1].filter({‸condition(n) = true})', 'holds');
  expect(editor.messages[1]).toContain('The library looks for');

  for (const [text, name, reason] of [
    ['{‸a = 1, f(b) = a + b}', 'b', 'clash'],
    ['{‸a = 1, b = 2}', 'b', 'clash'],
    ['{‸a = 1, b = show(a)}', 'show', 'clash'],
    ['{‸a = 1}', 'if', 'cannot be a name'],
    ['{‸a = 1, b = (}', 'c', 'syntax error'],
    ['[1].‸length', 'size', 'std/'],
    ['‸show(1)', 'see', 'built in'],
  ]) {
    await expect(renamed('x.y', text, name), text).rejects.toThrow(reason);
  }
  expect(await editor.ask('prepareRename', 'x.y', '{ab‸c = 1}')).toMatchObject({ placeholder: 'abc' });
});

test('symbols and formatting', async () => {
  const editor = await open();
  const tree = (symbols) => symbols.map(({ name, detail, children }) => [name + detail, ...tree(children)]);
  expect(tree(await editor.ask('documentSymbol', 'shapes.y', shapes.replace('* height', '*')))).toEqual([
    ['box(width, height = 1)', ['width'], ['height'], ['area()']],
    ['widen(shape)'],
  ]);
  const edits = await editor.ask('formatting', 'main.y', '{\r\na:1,\r\nb:2}');
  expect(editor.applied({ changes: { [editor.uriOf('main.y')]: edits } })).toEqual({
    'main.y': '{\n  a = 1,\n  b = 2,\n}\n',
  });
  expect(await editor.ask('formatting', 'main.y', '{a:')).toEqual([]);
});

test('no request fails on a program that is cut off anywhere', async () => {
  const editor = await open();
  const text = using(
    'f(x, y = 2) = if(x > 1, [x |> show], withContext({k = self}, {() = update(door, {area() = y}).area()})), {width} = door, g(s) = {`${s?.width}`, derive(s, {area() = super.area()})}',
  );
  for (let end = 0; end <= text.length; end += 3) {
    expect(await editor.ask('completion', 'main.y', `${text.slice(0, end)}‸`)).toBeInstanceOf(Array);
    await editor.ask('hover', 'main.y', `${text.slice(0, end)}‸`);
  }
});

test('every feature reaches into blocks, patterns, templates, `?.`, `super` and JSON', async () => {
  const editor = await open({ 'data.json': '{"size": 1e3, "say": "a\\"b"}', 'note.txt': '{' });
  const ask = (method, fields, more) => editor.ask(method, 'main.y', using(fields), more);
  const labels = async (fields) => (await ask('completion', fields)).map(({ label }) => label);
  for (const fields of [
    'a = {it = door, show(it), it.‸}',
    'a = {unused() = door.‸, 1}',
    'a = `is ${door.‸}`',
    'a = `is ${door.‸',
    'a = [door, null].map({(it) = it?.wi‸})',
    '{width, ‸} = door',
    'a = derive(door, {area() = super.‸}).area()',
  ]) {
    expect(await labels(fields), fields).toEqual(['width', 'height', 'area']);
  }
  expect(await labels('f(x) = {{width} = x, wi‸}')).toEqual(expect.arrayContaining(['width', 'x', 'derive', 'here']));
  expect(await labels('a = import("./data.json").‸')).toEqual(['size', 'say']);

  const hover = async (fields) => (await ask('hover', fields))?.contents.value.replace(/```y?\n?/g, '');
  expect(await hover('{wi‸dth} = door')).toBe('width: number\n\nIn metres.');
  expect(await hover('a = {n = 1, `${‸n}`}')).toBe('n: number\n');
  expect(await hover('a = door?.hei‸ght')).toBe('height: number\n');
  expect(await hover('a = der‸ive(door, {})')).toBe('derive(base, fields)\n');

  const places = async (fields) => (await ask('definition', fields)).map(editor.place);
  expect(await places('{wi‸dth} = door')).toEqual(['shapes.y:5:5']);
  expect(await places('a = derive(door, {area() = super.ar‸ea()}).area()')).toEqual(['shapes.y:7:5']);
  expect(await places('a = import("text:./no‸te.txt")')).toEqual(['note.txt:1:1']);

  const renamed = async (text, newName) => editor.applied(await editor.ask('rename', 'x.y', text, { newName }));
  expect(await renamed('{r = {‸n = 1}, {n} = r, `${n} ${r?.n}`}', 'k')).toEqual({
    'x.y': '{r = {k = 1}, {k} = r, `${k} ${r?.k}`}',
  });
  expect(await renamed('derive({‸f() = 1}, {f() = super.f() + 1}).f()', 'g')).toEqual({
    'x.y': 'derive({g() = 1}, {g() = super.g() + 1}).g()',
  });
  expect(await renamed('import("./data.json").si‸ze', 'count')).toEqual({
    'x.y': 'import("./data.json").count',
    'data.json': '{"count": 1e3, "say": "a\\"b"}',
  });
  await expect(renamed('import("./data.json").si‸ze', 'say')).rejects.toThrow('clash');

  const symbols = await editor.ask('documentSymbol', 'x.y', '{{a, b} = {a = 1, b = 2}, show(a), {"+"(l, r) = l}}');
  expect(symbols.map(({ name, detail }) => name + detail)).toEqual(['a', 'b', '+(l, r)']);
});

test('an editor gets only what it says that it understands, and nothing after `shutdown`', async () => {
  const sandbox = new Sandbox({ 'shapes.y': shapes });
  const editor = await startEditor(sandbox, sandbox.startY('lsp', `--clientProcessId=${process.pid}`), {});
  expect(editor.server.capabilities.renameProvider).toBe(true);
  expect((await editor.ask('hover', 'main.y', using('a = door.wi‸dth'))).contents).toEqual({
    kind: 'plaintext',
    value: 'width: number\n\nIn metres.',
  });
  expect((await editor.ask('completion', 'main.y', using('a = door.‸')))[0].documentation).toBe('In metres.');
  const symbols = await editor.ask('documentSymbol', 'main.y', '{a = {b = 1}}');
  expect(symbols.map(({ name, containerName, location }) => [name, containerName, editor.place(location)])).toEqual([
    ['a', undefined, 'main.y:1:2'],
    ['b', 'a', 'main.y:1:7'],
  ]);
  await editor.connection.sendRequest('shutdown');
  await expect(editor.ask('hover', 'main.y', '‸1')).rejects.toMatchObject({ code: -32600 });
});

test('the server ends when the editor has', async () => {
  const sandbox = new Sandbox();
  const gone = sandbox.start(process.execPath, '-e', '');
  await ending(gone);
  expect((await ending(sandbox.startY('lsp', '--stdio', '--clientProcessId', `${gone.pid}`))).code).toBe(1);
});

test('diagnostics follow the files that are imported as text, and those that have not changed', async () => {
  const sandbox = new Sandbox({ 'old.y': '{n = oops}' });
  const editor = await startEditor(sandbox);
  const messages = async () => (await editor.diagnostics('main.y')).map(({ message }) => message.split('\n')[0]);
  const unknown = expect.stringContaining('unknown name `oops`');
  await editor.type('main.y', '[import("./old.y"), import("text:./page.css")]');
  expect(await messages()).toEqual([unknown, expect.stringContaining('page.css')]);
  sandbox.write({ 'page.css': 'p {}' });
  await editor.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: editor.uriOf('page.css'), type: 1 }],
  });
  expect(await messages()).toEqual([unknown]);
});

test('a mistake after a wait is found, and a result keeps its type', async () => {
  const editor = await open();
  const waited = (key) => using(`job = async({() = {import("task").sleep(1), door}}), a = await(job).${key}`);
  const members = await editor.ask('completion', 'main.y', waited('‸'));
  expect(members.map(({ label }) => label)).toEqual(['width', 'height', 'area']);
  await editor.type('main.y', waited('widht'));
  expect((await editor.diagnostics('main.y'))[0].message).toContain('did you mean `width`?');
});
