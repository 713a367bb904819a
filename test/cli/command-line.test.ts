import { expect, test } from 'vitest';
import { Options } from '../../src/cli/command.ts';
import { parseCommandLine } from '../../src/cli/command-line.ts';
import { commands } from '../../src/cli/commands/index.ts';
import { explainException } from '../../src/host/errors.ts';
import { Sandbox } from '../support/cli.ts';

function parse(...words) {
  const { operands, options } = parseCommandLine(words, commands);
  return { operands, options: new Options(options) };
}

test('operands and values stay as they were written', () => {
  for (const expression of ['007', '-1', '-sqrt(4)', 'true', '1.50', '']) {
    expect(parse('eval', '--frozen', expression).operands).toEqual([expression]);
  }
  expect(parse('build', 'a.y', '-o', '010').options.text('out')).toBe('010');
  expect(parse('build', 'a.y', '--out=1e3').options.text('out')).toBe('1e3');
  expect(parse('check', '--', '-odd.y').operands).toEqual(['-odd.y']);
  expect(parse('eval', '1', '--', '-O0', '--help', '--', '').options.all('--')).toEqual(['-O0', '--help', '--', '']);
});

test("a program's arguments are the plain words, and all that follows `--`", () => {
  const words = ['a.y', '007', '--frozen', 'true', '-5', '--no-flat-lists', '-', '--render', 'html', ''];
  const { operands, options } = parse('run', ...words, '--', '-O0', '--');
  expect(operands).toEqual(['a.y', '007', 'true', '-5', '-', '', '-O0', '--']);
  expect([options.flag('frozen'), options.flag('O0'), options.text('render')]).toEqual([true, false, 'html']);
  expect(parse('run', '--', 'a.y', '--help').operands).toEqual(['a.y', '--help']);
});

test('flags may stand before or after the file, and lists may be repeated', () => {
  const { operands, options } = parse('build', '-O0', '--no-flat-lists', 'a.y', '--export', 'a, b', '--export=c');
  expect(operands).toEqual(['a.y']);
  expect([options.flag('O0'), options.flag('flatLists'), options.flag('debug')]).toEqual([true, false, false]);
  expect(options.list('export')).toEqual(['a', 'b', 'c']);
  expect(parse('build', 'a.y').options.flag('flatLists')).toBe(true);
});

test.each([
  [['biuld', 'a.y'], 'did you mean `y build`?'],
  [['a.y'], 'did you mean `y run a.y`?'],
  [['run'], 'an operand is missing from `y run <file> [...args]`'],
  [['run', 'a.y', '--verbose'], 'go after `--`'],
  [['eval', '1', 'extra'], 'go after `--`'],
  [['build', 'a.y', '--command', '--target', 'worker'], '--command cannot go with --target worker'],
  [['build', 'a.y', '--command', '--export', 'f'], '--command cannot go with --export'],
  [['check', 'a.y', '--very-strict'], 'unknown option `--very-strict`'],
  [['run', 'a.y', '--render', 'pdf'], 'use one of: text, html'],
  [['build', 'a.y', '--emit', 'ir,asm'], '--emit cannot be `asm`'],
  [['build', 'a.y', '--target', 'toString'], '--target cannot be `toString`'],
  [['build', 'a.y', '-o'], 'value is missing'],
  [['build', 'a.y', '-o', ''], 'needs a value'],
  [['build', 'a.y', '--export', ','], '--export needs a value'],
])('y %j is a wrong command line', async (words, message) => {
  const { code, stdout, stderr } = await new Sandbox().y(...words);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(message);
});

test('help names every command and option', async () => {
  const sandbox = new Sandbox();
  const { stdout, code } = await sandbox.y('--help');
  expect(code).toBe(0);
  for (const { usage } of commands) expect(stdout).toContain(usage);
  expect((await sandbox.y('run', '--help')).stdout).toMatch(/-O0[\s\S]*--no-flat-lists[\s\S]*y run hello\.y/);
  expect((await sandbox.y('--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('an unexpected exception is a compiler fault, with its own exit code and no stack trace', () => {
  const { text, exitCode } = explainException(new TypeError('lost a node'));
  expect(exitCode).toBe(70);
  expect(text).toMatch(/lost a node\n.*compiler fault/);
  expect(text).not.toMatch(/^\s+at /m);
});
