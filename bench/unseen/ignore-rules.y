// Matches `size` generated file paths against ignore rules with wildcards, and sums up the kept files by folder and ending.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3111, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  syllables = "ba re mi to sun ka lo ver di an pel or st qui ne th".words(),
  makeWord(id) = list.generate(1 + random(id * 5, 4), {(i) = pick(syllables, id * 5 + i + 1)}).join(),

  hash(text) = text.chars().fold(0, {(total, c) = (total * 31 + c.codeAt(0)) % 1000003}),

  ruleText = `
    # build products
    **/*.log
    build/**
    !build/**/re*.md
    **/test/*_?.js
    src/**/sun*/*
    !**/ka*.*
    docs/*.tmp
  `,

  folders = ["src", "build", "docs", "test", "lib", "sunset", "vendor"],

  path(n) = list.generate(1 + random(n * 8, 4), {(i) = pick(folders, n * 8 + 1 + i)})
    .append(makeWord(n) + pick([".js", "_a.js", ".md", ".log", ".tmp"], n * 8 + 6))
    .join("/"),

  parseRule(line) = Rule{keep = line.startsWith("!"), parts = if(keep, line.slice(1), line).split("/")},

  matchName(pattern, name, p = 0, n = 0) = if(
    p == pattern.length, n == name.length,
    pattern.at(p) == "*", matchName(pattern, name, p + 1, n) || n < name.length && matchName(pattern, name, p, n + 1),
    n < name.length && (pattern.at(p) == "?" || pattern.at(p) == name.at(n)) && matchName(pattern, name, p + 1, n + 1),
  ),

  matchPath(patterns, names) = if(
    patterns.empty, names.empty,
    patterns.item == "**", matchPath(patterns.next, names) || !names.empty && matchPath(patterns, names.next),
    !names.empty && matchName(patterns.item, names.item) && matchPath(patterns.next, names.next),
  ),

  isKept(rules, file) = {
    names = file.split("/"),
    rules.fold(true, {(kept, rule) = if(matchPath(rule.parts, names), rule.keep, kept)}),
  },

  run(size) = {
    rules = ruleText.lines().filter({(line) = !line.startsWith("#")}).map(parseRule),
    kept = list.generate(size, path).filter({(file) = isKept(rules, file)}),
    counts = kept.countBy({(file) = `${file.split("/").item} ${file.split(".").last()}`}),
    hash(counts.entries().map({(e) = `${e.key} ${e.value}`}).sort().join(`\n`)),
  },
}
