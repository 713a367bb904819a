// Assembles a program that counts Collatz steps, and runs it on a stack machine for `size` generated inputs.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 2370, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  mix(total, value) = (total * 31 + value) % 1000003,

  source = `
    loop: load 0; push 1; sub; jz done
    load 1; push 1; add; store 1
    load 0; push 2; mod; jz even
    load 0; push 3; mul; push 1; add; store 0; jump loop
    even: load 0; push 2; div; store 0; jump loop
    done: load 1; halt
  `,

  assemble(text) = {
    statements = text.lines().flatMap({(line) = line.split(";")}).map({(part) = part.words()}),
    labels = statements.foldIndexed(dict(), {
      (found, words, i) = if(words.item.endsWith(":"), found.set(words.item.slice(0, -1), i), found),
    }),
    statements.map({
      (words) = {
        parts = if(words.item.endsWith(":"), words.next, words),
        Instruction{op = parts.item, arg = if(parts.length == 1, 0, parts.at(1).toNumber() ?? labels.get(parts.at(1)))},
      },
    }),
  },

  calculate(op, a, b) = if(
    op == "add", a + b,
    op == "sub", a - b,
    op == "mul", a * b,
    op == "div", math.div(a, b),
    op == "mod", a % b,
    error(`unknown ${op}`),
  ),

  execute(code, pc, stack, memory) = {
    {op, arg} = code.at(pc),
    if(
      op == "push", execute(code, pc + 1, stack.prepend(arg), memory),
      op == "load", execute(code, pc + 1, stack.prepend(memory.at(arg)), memory),
      op == "store", execute(code, pc + 1, stack.next, memory.set(arg, stack.item)),
      op == "jump", execute(code, arg, stack, memory),
      op == "jz", execute(code, if(stack.item == 0, arg, pc + 1), stack.next, memory),
      op == "halt", stack.item,
      execute(code, pc + 1, stack.next.next.prepend(calculate(op, stack.next.item, stack.item)), memory),
    ),
  },

  run(size) = {
    code = assemble(source),
    list.generate(size, {(n) = execute(code, 0, [], [1 + random(n, 10000), 0])}).fold(0, mix),
  },
}
