import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { locate, locateUrl } from '../../src/api/locate.ts';
import { Sandbox } from '../support/cli.ts';
import { startEditor } from '../support/language-client.ts';
import { redirect, serveModules as serve } from '../support/module-server.ts';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

test('URLs are locked, cached, checked and updated', async () => {
  const routes = { '/latest.y': redirect('/v1/a.y'), '/v1/a.y': 'import("./b.y") + 1', '/v1/b.y': '41' };
  const { origin, requests, stop } = await serve(routes);
  const sandbox = new Sandbox({ 'app/main.y': `import("${origin}/latest.y")` });
  const y = (command, ...flags) => sandbox.y(command, 'app/main.y', ...flags);

  expect(await y('check', '--frozen')).toMatchObject({ code: 1, stderr: expect.stringContaining('is not in y.lock') });
  expect(requests).toEqual([]);
  expect(await y('run')).toMatchObject({ code: 0, stdout: '42\n', stderr: '' });
  const lock = sandbox.read('app/y.lock');
  expect(JSON.parse(lock)).toEqual({
    version: 1,
    modules: {
      [`${origin}/latest.y`]: { sha256: sha256(routes['/v1/a.y']), location: `${origin}/v1/a.y` },
      [`${origin}/v1/b.y`]: { sha256: sha256('41') },
    },
  });

  // A cached build obeys the lock too.
  rmSync(sandbox.path('app/y.lock'));
  expect((await y('run', '--frozen')).code).toBe(1);
  expect((await y('run')).stdout).toBe('42\n');
  expect(sandbox.read('app/y.lock')).toBe(lock);

  writeFileSync(join(sandbox.cache, 'modules', sha256('41')), '0');
  expect(await y('run')).toMatchObject({
    stdout: '42\n',
    stderr: expect.stringContaining('damaged, so it was fetched again'),
  });

  routes['/v1/b.y'] = '99';
  rmSync(join(sandbox.cache, 'modules'), { recursive: true });
  const changed = await y('run');
  expect(changed.code).toBe(1);
  expect(changed.stderr).toMatch(/b\.y has changed[\s\S]*--update/);
  expect(sandbox.read('app/y.lock')).toBe(lock);
  expect(await y('lock', '--update')).toMatchObject({ code: 0, stdout: `updated ${origin}/v1/b.y\n` });

  stop();
  expect(await y('run', '--frozen')).toMatchObject({ code: 0, stdout: '100\n' });
  writeFileSync(join(sandbox.cache, 'modules', sha256('99')), '0');
  expect((await y('check')).stderr).toMatch(/cached copy of .* is damaged[\s\S]*connection was refused/);
});

test('each way in which a fetch can fail names its cause, and nothing is locked', async () => {
  const huge = ' '.repeat(11 << 20);
  const failures = {
    '/absent.y': [undefined, 'answered 404'],
    '/loop.y': [redirect('/loop.y'), 'redirects in a loop'],
    '/page.y': ['\n<!DOCTYPE html><p>Sign in', 'an HTML page in place of Y source'],
    '/huge.y': [huge, 'larger than the limit of 10 MB'],
    '/packed.y': [(response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(huge)), '10 MB'],
    '/cut.y': [
      (response) => response.writeHead(200, { 'content-length': 9 }).write('1', () => response.destroy()),
      'cut',
    ],
    '/file.y': [redirect('file:///main.y'), 'redirect was refused'],
  };
  const routes = Object.fromEntries(Object.entries(failures).map(([path, [route]]) => [path, route]));
  const { origin } = await serve({ ...routes, '/good.y': '1', '/slow.y': (response) => response.write('1') });
  const imports = (paths) => `[${paths.map((path) => `import("${origin}${path}")`).join(',\n')}]`;
  const sandbox = new Sandbox({
    'main.y': imports([...Object.keys(failures), '/good.y']),
    'slow.y': imports(['/slow.y']),
  });

  const { diagnostics } = JSON.parse((await sandbox.y('check', 'main.y', '--format', 'json')).stdout);
  expect(diagnostics.map(({ message }) => message.replace(/^cannot fetch \S+/, ''))).toEqual(
    Object.values(failures).map(([, cause]) => expect.stringContaining(cause)),
  );
  sandbox.env.Y_FETCH_TIMEOUT = '0.3';
  expect((await sandbox.y('check', 'slow.y')).stderr).toContain('timed out after 0.3 seconds');
  expect(existsSync(sandbox.path('y.lock'))).toBe(false);
});

test('a damaged lock is reported and kept, until --update writes it anew', async () => {
  const { origin } = await serve({ '/a.y': '1' });
  const sandbox = new Sandbox({ 'main.y': `import("${origin}/a.y")` });
  const locks = {
    '{"version": 2}': 'format version 2',
    '<<<<<<< ours\n': 'merge conflict',
    [`{"version": 1, "modules": {"${origin}/a.y": {"sha256": "../x"}}}`]: 'is not valid',
  };
  for (const [lock, cause] of Object.entries(locks)) {
    sandbox.write({ 'y.lock': lock });
    expect(await sandbox.y('check', 'main.y')).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
    expect(sandbox.read('y.lock')).toBe(lock);
  }
  expect(await sandbox.y('lock', 'main.y', '--update')).toMatchObject({ code: 0, stdout: `added ${origin}/a.y\n` });
});

test('two programs of one folder can lock at once', async () => {
  const { origin } = await serve({ '/a.y': '1', '/b.y': '2' });
  const sandbox = new Sandbox({ 'a.y': `import("${origin}/a.y")`, 'b.y': `import("${origin}/b.y")` });
  await Promise.all([sandbox.y('lock', 'a.y'), sandbox.y('lock', 'b.y')]);
  expect(Object.keys(JSON.parse(sandbox.read('y.lock')).modules)).toEqual([`${origin}/a.y`, `${origin}/b.y`]);
  expect(readdirSync(sandbox.folder)).toEqual(['a.y', 'b.y', 'y.lock']);
});

test('the proxy variables are honoured', async () => {
  const { origin, requests } = await serve({ '/a.y': '1' });
  const proxy = await serve({ [`${origin}/a.y`]: '2' });
  const sandbox = new Sandbox({ 'main.y': `import("${origin}/a.y")` });
  sandbox.env.HTTP_PROXY = proxy.origin;
  await sandbox.y('lock', 'main.y');
  expect(requests).toEqual([]);
  expect(sandbox.read('y.lock')).toContain(sha256('2'));
  sandbox.env.NO_PROXY = '127.0.0.1';
  await sandbox.y('lock', 'main.y', '--update');
  expect(sandbox.read('y.lock')).toContain(sha256('1'));
});

test('a proxy that cannot be used is named, and does not stop the hosts that need none', async () => {
  const { origin } = await serve({ '/a.y': '1' });
  const proxy = await serve({});
  const sandbox = new Sandbox({ 'main.y': `import("${origin}/a.y")` });
  const lock = () => sandbox.y('lock', 'main.y', '--update');
  sandbox.env.ALL_PROXY = proxy.origin.replace('http://', 'socks4://user:secret@');
  const { stderr } = await lock();
  expect(stderr).toContain('the proxy in ALL_PROXY is socks4:');
  expect(stderr).not.toContain('secret');
  sandbox.env.no_proxy = `.example.test, ${new URL(origin).host}`;
  expect(await lock()).toMatchObject({ code: 0 });
  Object.assign(sandbox.env, { no_proxy: '127.0.0.1:1', http_proxy: proxy.origin });
  expect((await lock()).stderr).toMatch(/answered 404[\s\S]*http_proxy names a proxy/);
});

test('a lock outlasts its redirects, and holds no signature', async () => {
  let signature = 0;
  const signed = (file) => (response) => {
    const location = `/asset?file=${file}&sig=SIGNED${++signature}`;
    routes[location] = `{f(x) = if(x > 1, error("no"), x + ${file} + import("./one.y"))}`;
    redirect(location)(response);
  };
  const routes = {
    '/lib@1/a.y': redirect('/lib@1.0/a.y'),
    '/lib@1.0/a.y': '1000',
    '/lib@1.1/a.y': '2000',
    '/latest/b.y': redirect('/v1/b.y'),
    '/v1/b.y': signed(100),
    '/c.y': signed(10),
    '/one.y': '1',
    '/utf8.y': redirect(Buffer.from('/café.y').toString('latin1')),
    '/caf%C3%A9.y': '0.5',
  };
  const { origin } = await serve(routes);
  const [a, b, c, d] = ['lib@1/a', 'latest/b', 'c', 'utf8'].map((path) => `import("${origin}/${path}.y")`);
  const sandbox = new Sandbox({ 'main.y': `{sum(x) = ${a} + ${b}.f(x + 0) + ${c}.f(0) + ${d}}` });
  expect(await sandbox.y('lock', 'main.y')).toMatchObject({ code: 0, stderr: '' });
  expect((await sandbox.y('lock', 'main.y', '--update')).stdout).toBe('y.lock needs no change\n');

  Object.assign(routes, { '/lib@1/a.y': redirect('/lib@1.1/a.y'), '/latest/b.y': signed(200) });
  rmSync(sandbox.cache, { recursive: true });
  expect(await sandbox.y('build', 'main.y', '--frozen', '--debug', '-O0')).toMatchObject({ code: 0, stderr: '' });
  expect([sandbox.read('y.lock'), ...Object.values(sandbox.contents('out'))].join()).not.toContain('SIGNED');
  const { sum } = await import(sandbox.path('out/main.mjs'));
  expect(sum(0)).toBe(1112.5);
  expect(() => sum(2)).toThrow(`no (at ${origin}/latest/b.y:1:`);
});

test('https: needs a trusted certificate, and never leads to http:', async () => {
  const sandbox = new Sandbox();
  const subject = ['-subj', '/CN=127.0.0.1', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', 'key.pem'];
  expect((await sandbox.run('openssl', 'req', '-x509', ...key, ...subject, '-out', 'cert.pem')).code).toBe(0);
  const plain = await serve({ '/a.y': '1' });
  const { origin } = await serve(
    {
      '/a.y': redirect('/v1/a.y'),
      '/v1/a.y': 'import("./b.y") + 1',
      '/v1/b.y': '41',
      '/redirects.y': redirect(`${plain.origin}/a.y`),
      '/imports.y': `import("${plain.origin}/a.y")`,
    },
    { key: sandbox.read('key.pem'), cert: sandbox.read('cert.pem') },
  );
  const evaluate = (path) => sandbox.y('eval', '-O0', `import("${origin}${path}")`);
  expect((await evaluate('/a.y')).stderr).toMatch(/certificate is not trusted; NODE_EXTRA_CA_CERTS/);
  sandbox.env.NODE_EXTRA_CA_CERTS = sandbox.path('cert.pem');
  expect(await evaluate('/a.y')).toMatchObject({ code: 0, stdout: '42\n' });
  for (const path of ['/redirects.y', '/imports.y']) expect((await evaluate(path)).stderr).toContain('must be https:');
  expect(plain.requests).toEqual([]);
});

test("tests and the language server find the program's lock from a subfolder", async () => {
  const { origin } = await serve({ '/r.y': '{v = 1}', '/s.y': '1' });
  const library = `{w = import("${origin}/r.y").‸v}`;
  const sandbox = new Sandbox({
    'main.y': 'import("./lib/u.y").w',
    'lib/u.y': library.replace('‸', ''),
    'lib/u_test.y': '{testW() = import("./u.y").w == 1}',
  });
  await sandbox.y('lock', 'main.y');
  expect(await sandbox.y('test', '--frozen', '-O0')).toMatchObject({ code: 0, stderr: '' });
  const editor = await startEditor(sandbox, sandbox.startY('lsp', '--stdio'));
  expect((await editor.ask('hover', 'lib/u.y', library)).contents.value).toContain('v: number');

  sandbox.write({ 'lib/u_test.y': `{testS() = import("${origin}/s.y") == 1}` });
  expect(await sandbox.y('test', '-O0')).toMatchObject({ code: 0 });
  expect(sandbox.read('y.lock')).toContain('/s.y');
  expect(existsSync(sandbox.path('lib/y.lock'))).toBe(false);
});

test('code from a URL reaches neither local files nor `os`', async () => {
  const sandbox = new Sandbox({ 'local.y': '1' });
  const { origin } = await serve({
    '/file.y': `import("${sandbox.path('local.y')}")`,
    '/os.y': 'import("os").print("reached")',
    '/text.y': `import("text:${sandbox.path('local.y')}")`,
    '/json.y': `import("file://${sandbox.path('local.json')}")`,
  });
  for (const name of ['file', 'text', 'json']) {
    expect((await sandbox.y('eval', `import("${origin}/${name}.y")`)).stderr).toContain('cannot import a local file');
  }
  expect(await sandbox.y('eval', `import("${origin}/os.y")`)).toMatchObject({ code: 1, stdout: '' });
  expect(readdirSync(sandbox.folder)).toEqual(['local.y']);
});

test('it imports text and JSON from beside itself, and has `net` and `browser` only from `withModule`', async () => {
  const sandbox = new Sandbox({ 'note.txt': 'local' });
  const { origin } = await serve({
    '/lib.y':
      '{note = import("text:./note.txt"), data = import("./data.json?v=1"), net() = import("net"), browser() = import("browser")}',
    '/note.txt': 'remote',
    '/data.json?v=1': '[1e3]',
  });
  const { stdout, stderr } = await sandbox.y(
    'eval',
    `{
    {note, data, net, browser} = import("${origin}/lib.y"),
    [note, data, withModule("net", 1, net), [net, browser].map({(get) = try({() = kindOf(get())}, {(e) = e.message.slice(16, 29)})})],
  }`,
  );
  expect(stdout, stderr).toBe('["remote", [1000], 1, ["cannot import", "cannot import"]]\n');
});

test('the rules on what an import may name', () => {
  const from = (id, specifier) => {
    const location = locate(specifier, { id, origin: id.startsWith('http') ? 'remote' : 'local' });
    return location.url?.href ?? location.path ?? 'refused';
  };
  const remote = 'https://example.test/lib/a.y';
  expect(from('/a.y', 'https://github.com/o/r/blob/v1.2/src/a.y?plain=1#L3')).toBe(
    'https://raw.githubusercontent.com/o/r/v1.2/src/a.y',
  );
  expect(from('/a.y', 'HTTPS://Example.test:443/x/../a.y#top')).toBe('https://example.test/a.y');
  expect(from('/a.y', 'http://[::1]:8000/a.y')).toBe('http://[::1]:8000/a.y');
  expect(from(remote, '../../../b.y')).toBe('https://example.test/b.y');
  for (const specifier of [
    'http://example.test/a.y',
    'http://127.0.0.1.example.test/',
    'https://u:p@example.test/',
    'https://',
    'ftp://example.test/a.y',
  ]) {
    expect(from('/a.y', specifier)).toBe('refused');
  }
  for (const specifier of ['http://localhost/a.y', 'file:///a.y', '/a.y', 'C:\\a.y'])
    expect(from(remote, specifier)).toBe('refused');
  expect(locateUrl('http://127.0.0.1/a.y', new URL(remote), new URL(remote))).toHaveProperty('problem');
});
