// Assembles a program that counts Collatz steps, and runs it on a stack machine for `size` generated inputs.

// A seeded generator: the number below `limit` that is drawn for `key`.
function random(key, limit) {
  const mixed = Math.imul(key + 2370, 2654435761);
  return Math.floor((Math.imul(mixed ^ (mixed >>> 15), 2246822519) >>> 0) / 4294967296 * limit);
}

function generate(count, fn) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(fn(i));
  return items;
}

const mix = (total, value) => (total * 31 + value) % 1000003;

const SOURCE = `loop: load 0; push 1; sub; jz done
load 1; push 1; add; store 1
load 0; push 2; mod; jz even
load 0; push 3; mul; push 1; add; store 0; jump loop
even: load 0; push 2; div; store 0; jump loop
done: load 1; halt`;

function assemble(text) {
  const statements = text.split(/[;\n]/).map(part => part.trim().split(/\s+/)), labels = new Map();
  statements.forEach((words, i) => {
    if (words[0].endsWith(':')) labels.set(words.shift().slice(0, -1), i);
  });
  return statements.map(([op, arg = '0']) => ({ op, arg: labels.get(arg) ?? Number(arg) }));
}

function calculate(op, a, b) {
  switch (op) {
    case 'add': return a + b;
    case 'sub': return a - b;
    case 'mul': return a * b;
    case 'div': return Math.floor(a / b);
    case 'mod': return a % b;
    default: throw new Error(`unknown ${op}`);
  }
}

function execute(code, memory) {
  const stack = [];
  for (let pc = 0; ;) {
    const { op, arg } = code[pc++];
    switch (op) {
      case 'push': stack.push(arg); break;
      case 'load': stack.push(memory[arg]); break;
      case 'store': memory[arg] = stack.pop(); break;
      case 'jump': pc = arg; break;
      case 'jz': if (stack.pop() === 0) pc = arg; break;
      case 'halt': return stack.pop();
      default: {
        const b = stack.pop(), a = stack.pop();
        stack.push(calculate(op, a, b));
      }
    }
  }
}

export function run(size) {
  const code = assemble(SOURCE);
  return generate(size, n => execute(code, [1 + random(n, 10000), 0])).reduce(mix, 0);
}
