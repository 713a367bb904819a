import { expect, test } from 'vitest';
import { runProgram } from '../support/run.ts';
import { startUpstream } from '../support/upstream.ts';

const rows = [
  ['parts(net.fetch(at("/missing")))', '[404, "gone", "not here"]'],
  ['parts(net.fetch(at("/moved")))', '[404, "gone", "not here"]'],
  ['net.fetch(at("/echo"), "put", {"X-Name" = "Île€"}, "é").body', 'PUT Île€ c3a9'],
  ['net.fetch(at("/echo"), "POST", body = import("bytes").from([0, 255])).body', 'POST  00ff'],
  ['net.fetch(at("/echo"), body = import("bytes").from([])).body', 'GET  '],
  ['net.fetch(at("/latin")).body', 'é'],
  ['net.fetch(at("/packed")).bytes().hex()', '00ff80'],
  ['["/latin", "/missing"].map({(path) = net.fetch(at(path)).status})', '[200, 404]'],
  ['net.fetch(at("/silent"), timeout = 50)', 'cannot fetch ORIGIN/silent: timed out after 50 ms'],
  ['net.fetch(at("/stalled"), timeout = 50)', 'cannot fetch ORIGIN/stalled: timed out after 50 ms'],
  ['import("task").timeout(50, {() = net.fetch(at("/silent"))})', 'timed out after 50 ms'],
  ['net.fetch(at("/hang-up"))', 'cannot fetch ORIGIN/hang-up: the connection was closed'],
  ['net.fetch(at("/cut"))', 'cannot fetch ORIGIN/cut: the answer was cut off: the connection was closed'],
  ['net.fetch(at("/huge"))', 'cannot fetch ORIGIN/huge: the answer is over the limit of 32 MiB'],
  ['net.fetch(at("/endless"))', 'cannot fetch ORIGIN/endless: the answer is over the limit of 32 MiB'],
  ['net.fetch("data:,a")', 'cannot fetch data:,a: it is not a URL that starts with http:// or https://'],
  ['net.fetch("/a")', 'cannot fetch /a: it is not a URL that starts with http:// or https://'],
  [
    'net.fetch(at("/echo"), headers = {a = `b\\r\\nc: d`})',
    'the header `a` cannot hold a line end or a control character',
  ],
];

test('any status is a result, and no answer is an error that names the URL and leaves no request open', async () => {
  const { origin, open } = await startUpstream();
  const { stdout, stderr } = await runProgram(
    `{
      net = import("net"), os = import("os"),
      at(path) = os.args.at(0) + path,
      parts(response) = [response.status, response.headers.get("x-why"), response.body],
      attempt(fn) = os.print(try({() = show(fn())}, {(failure) = failure.message})),
      main() = [${rows.map(([expression]) => `attempt({() = ${expression}})`).join(',\n')}],
    }`,
    { args: [origin], optimize: false },
  );
  expect(stderr).toBe('');
  expect(stdout.replaceAll(origin, 'ORIGIN').trimEnd().split('\n')).toEqual(rows.map(([, expected]) => expected));
  await expect.poll(() => open.size, { timeout: 10_000 }).toBe(0);
});
