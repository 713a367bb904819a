// The members of strings, and the module "string".

import { table } from './table.ts';

table(
  'members of strings',
  [
    ['["".empty, "a".empty, "a😀".length]', '[true, false, 3]'],
    ['["abc".at(index = 2), "a😀".codeAt(index = 1)]', '["c", 55357]'],
    ['"abc".at(7)', /index 7 .* length is 3/],
    ['"abc".at(-1)', /index -1/],
    ['"abc".codeAt(1.5)', /index 1\.5/],
    ['"".codeAt(0)', /length is 0/],
    ['["abcd".slice(1), "abcd".slice(start = -3, end = -1), "abcd".slice(3, 1)]', '["bcd", "bc", ""]'],
    ['"abcd".slice(-99, 1 / 0)', 'abcd'],
    ['"abcd".slice(0.5)', /whole number, not 0\.5/],
    ['"abcd".slice(0, 0 / 0)', /not NaN/],
    [
      '["abab".indexOf("b"), "abab".indexOf(part = "b", from = 2), "ab".indexOf("c"), "ab".indexOf("", 2)]',
      '[1, 3, -1, 2]',
    ],
    ['"ab".indexOf("a", 3)', /index 3 .* length is 2/],
    ['["abc".contains(part = "bc"), "abc".contains("ac"), "".contains("")]', '[true, false, true]'],
    [
      '["abc".startsWith(part = "ab"), "abc".startsWith("b"), "abc".endsWith(part = "c"), "c".endsWith("bc")]',
      '[true, false, true, false]',
    ],
    ['",a,,b,".split(separator = ",")', '["", "a", "", "b", ""]'],
    ['["a--b---c".split("--"), "".split(","), "a".split("ab")]', '[["a", "b", "-c"], [""], ["a"]]'],
    ['["a😀".split(""), "".split(""), "a😀b".split("😀")]', '[["a", "😀"], [], ["a", "b"]]'],
    ['("a" + cr + lf + lf + "b" + lf).lines()', '["a", "", "b"]'],
    ['["".lines(), lf.lines(), "a".lines()]', '[[], [""], ["a"]]'],
    ['("a" + cr + "b" + cr).lines().map({(line) = line.length})', '[4]'],
    ['(" a" + string.tab + "b" + string.fromCode(160) + lf + "c").words()', '["a", "b", "c"]'],
    ['["".words(), "  ".words()]', '[[], []]'],
    [
      'list.range(0, 65536).map(string.fromCode).all({(c) = c.words().empty && c.trim().empty || !c.words().empty && !c.trim().empty})',
      'true',
    ],
    ['("😀".at(1) + "😀" + "😀".at(0)).chars().map({(c) = c.length})', '[1, 2, 1]'],
    ['[" a ".trim(), " a ".trimStart(), " a ".trimEnd()]', '["a", "a ", " a"]'],
    ['["straße".upper(), "ÉA".lower()]', '["STRASSE", "éa"]'],
    ['["a.a".replace(old = ".", new = "$&$1"), "aaa".replace("aa", "a")]', '["a$&$1a", "aa"]'],
    ['"a".replace("", "b")', /empty/],
    ['["ab".repeat(count = 2), "ab".repeat(0)]', '["abab", ""]'],
    ['"a".repeat(-1)', /not -1/],
    ['"a".repeat(1 / 0)', /not Infinity/],
    [
      '["7".padStart(length = 4, fill = "ab"), "7".padEnd(2), "abc".padStart(-1), "a".padEnd(3, "")]',
      '["aba7", "7 ", "abc", "a"]',
    ],
    ['"7".padEnd(2.5)', /not 2\.5/],
    [
      '["12", " -1.50 ", "+2E-2", "007", "1e999", ".75", "-5.", "5.e1"].map({(text) = text.toNumber()})',
      '[12, -1.5, 0.02, 7, Infinity, 0.75, -5, 50]',
    ],
    [
      '["", " ", ".", "-.e1", "0x1", "1_0", "NaN", "Infinity", "1 2", "1e", "--1"].count({(text) = kindOf(text.toNumber()) == "null"})',
      '11',
    ],
    ['"x".toNumber(otherwise = [])', '[]'],
    ['"{a}{b} {a}".format(values = {a = "s", b = ["t"]})', 's["t"] s'],
    ['"{{a}} {b} {m} {} }{ {a".format({a = 1, m() = 2})', '{1} {b} {m} {} }{ {a'],
    ['"{a}".format({a = "{b}", b = 1})', '{b}'],
    ['"{a}".format({a = null, b = {Render(context) = error("shown")}})', 'null'],
    [`"{a b}".format(json.parse('{"a b": 1}'))`, '1'],
    ['"{e\u0301}".format({é = 1})', '1'],
    ['"{".repeat(200000).format({a = 1}).length', '200000'],
  ],
  { fields: 'lf = string.newline, cr = string.fromCode(13)' },
);

table('the module "string"', [
  ['[string.newline.codeAt(0), string.tab.codeAt(0)]', '[10, 9]'],
  ['string.fromCode(code = 128512)', '😀'],
  ['string.fromCode(1114112)', /0 to 1114111, not 1114112/],
  ['string.fromCode(65.5)', /not 65\.5/],
  ['[string.fixed(number = 2 / 3, digits = 2), string.fixed(-1.5, 0), string.fixed(-0, 1)]', '["0.67", "-2", "0.0"]'],
  ['string.fixed(math.pow(10, 21), 1)', '1000000000000000000000.0'],
  ['[string.fixed(1 / 0, 2), string.fixed(0 / 0, 2)]', '["Infinity", "NaN"]'],
  ['string.fixed(1, 101)', /0 to 100, not 101/],
]);
