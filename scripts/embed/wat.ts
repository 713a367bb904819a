// Assembles wat/ into bytes with holes, which src/wasm/helpers.ts fills in for each module.
//
// It reads the folded text format, with named locals, labels and fields. A hole is the `$name` of a type, function or
// global, or a word with capitals, which is a template's parameter. Fields of the same name must have the same index.

import { float, opcode, signed, unsigned } from '../../src/wasm/binary/code.ts';
import { TYPE_CODES } from '../../src/wasm/binary/opcodes.ts';

type Expression = string | Expression[];
type Bytes = (number | string)[];

interface Form {
  readonly kind: string;
  readonly name: string;
  readonly code: Bytes;
  readonly signature?: Bytes;
  readonly fields?: string[];
}

const isParameter = (word: Expression): word is Uppercase<string> =>
  typeof word === 'string' && /^[^$]*[A-Z]{3}/.test(word);
const isName = (word: Expression | undefined): word is `$${string}` => typeof word === 'string' && word.startsWith('$');
const vector = (items: Bytes[]): Bytes => [unsigned(items.length), ...items].flat();
const clauses = (parts: Expression[], ...heads: string[]): Expression[][] =>
  parts.filter((part): part is Expression[] => Array.isArray(part) && heads.includes(part[0] as string));

function parse(text: string): Expression[][] {
  const stack: Expression[][] = [[]];
  for (const [token] of text.replace(/;;.*/g, '').matchAll(/[()]|[^\s()]+/g)) {
    if (token === '(') stack.push([]);
    else {
      const finished = token === ')' ? (stack.pop() as Expression[]) : token;
      if (stack.length === 0) throw new Error('a `)` closes nothing');
      stack[stack.length - 1].push(finished);
    }
  }
  if (stack.length > 1) throw new Error('a `(` is not closed');
  return stack[0] as Expression[][];
}

function indexIn(names: readonly Expression[], name: Expression): Bytes {
  if (!names.includes(name)) throw new Error(`${name} is not defined`);
  return [unsigned(names.indexOf(name))].flat();
}

function typeOf(type: Expression): Bytes {
  if (isName(type) || isParameter(type)) return [type];
  if (typeof type !== 'string')
    return [type[1] === 'null' ? TYPE_CODES.nullable : TYPE_CODES.ref, ...typeOf(last(type))];
  const name = type.replace(/ref$/, '');
  if (!(name in TYPE_CODES)) throw new Error(`${type} is not a type`);
  return [TYPE_CODES[name as keyof typeof TYPE_CODES]];
}

function last(parts: Expression[]): Expression {
  return parts[parts.length - 1];
}

function storageOf(type: Expression): Bytes {
  return Array.isArray(type) && type[0] === 'mut' ? [...typeOf(type[1]), 1] : [...typeOf(type), 0];
}

function constantOf(type: string, text: string): Bytes {
  const [sign, digits] = text.startsWith('-') ? [-1, text.slice(1)] : [1, text];
  if (type !== 'f64') return signed(BigInt.asIntN(type === 'i32' ? 32 : 64, BigInt(sign) * BigInt(digits)));
  const [, whole, fraction = '', exponent] = /^0x(\w+?)(?:\.(\w+))?p(.+)$/.exec(digits) ?? [];
  if (whole) return float(sign * Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length));
  if (digits !== 'nan' && digits !== 'inf' && Number.isNaN(Number(digits))) throw new Error(`${text} is not a number`);
  return float(sign * (digits === 'inf' ? Number.POSITIVE_INFINITY : Number(digits)));
}

interface Scope {
  readonly fields: Readonly<Record<string, number>>;
  readonly locals: readonly Expression[];
  /** The innermost first. */
  readonly labels: readonly Expression[];
}

function codeOf(expressions: Expression[], scope: Scope): Bytes {
  return expressions.flatMap((each) => (isParameter(each) ? [each] : instruction(each as Expression[], scope)));
}

function instruction([head, ...parts]: Expression[], scope: Scope): Bytes {
  const name = head as string;
  if (name === 'block' || name === 'loop' || name === 'if') return structured(name, parts, scope);
  if (name === 'ref.test' || name === 'ref.cast') {
    const [type, ...operands] = parts as Expression[][];
    return [...codeOf(operands, scope), ...opcode(type[1] === 'null' ? `${name}_null` : name), ...typeOf(last(type))];
  }
  const isImmediate = (part: Expression): part is string =>
    typeof part === 'string' && (!isParameter(part) || name.endsWith('.const'));
  const operands = parts.filter((part) => !isImmediate(part));
  return [
    ...codeOf(operands, scope),
    ...(isParameter(name) ? [name] : opcode(name)),
    ...memoryImmediates(name),
    ...parts.filter(isImmediate).flatMap((word, index) => immediate(name, word, index, scope)),
  ];
}

/** There is one memory, and an access has its natural alignment and no offset. */
function memoryImmediates(name: string): Bytes {
  const [, wholeBits, partBits] = /(\d+)\.(?:load|store)(\d+)?/.exec(name) ?? [];
  if (wholeBits) return [Math.log2(Number(partBits ?? wholeBits) / 8), 0];
  return name.startsWith('memory.') ? [0] : [];
}

function immediate(name: string, word: string, index: number, { fields, locals, labels }: Scope): Bytes {
  if (isParameter(word)) return [word];
  if (name.endsWith('.const')) return constantOf(name.slice(0, 3), word);
  if (name.startsWith('local.')) return indexIn(locals, word);
  if (name.startsWith('br')) return indexIn(labels, word);
  if (name === 'ref.null') return typeOf(word);
  if (!name.startsWith('struct.') || index === 0) return isName(word) ? [word] : [unsigned(Number(word))].flat();
  if (!(word.slice(1) in fields)) throw new Error(`${word} is not a field`);
  return [fields[word.slice(1)]];
}

function structured(name: string, parts: Expression[], scope: Scope): Bytes {
  const label = isName(parts[0]) ? parts[0] : '';
  const inner = { ...scope, labels: [label, ...scope.labels] };
  const [result] = clauses(parts, 'result');
  const start = [...opcode(name), ...(result ? typeOf(result[1]) : [TYPE_CODES.empty])];
  const arms = clauses(parts, 'then', 'else');
  const rest = parts.filter((part) => part !== label && part !== result && !arms.includes(part as Expression[]));
  if (name !== 'if') return [...start, ...codeOf(rest, inner), ...opcode('end')];
  const code = arms.flatMap(([arm, ...body]) => [...(arm === 'else' ? opcode(arm) : []), ...codeOf(body, inner)]);
  return [...codeOf(rest, scope), ...start, ...code, ...opcode('end')];
}

function formOf([head, id, ...parts]: Expression[], fields: Scope['fields']): Form {
  const form = { kind: head as string, name: (id as string).slice(1) };
  if (head === 'global')
    return { ...form, code: [...storageOf(parts[0]), ...codeOf(parts.slice(1), { fields, locals: [], labels: [] })] };
  if (head === 'type') {
    const [kind, ...members] = parts[0] as Expression[];
    if (kind === 'array') return { ...form, code: [TYPE_CODES.array, ...storageOf(members[0])] };
    const code = [TYPE_CODES.struct, ...vector(members.map((member) => storageOf(member[2])))];
    return { ...form, code, fields: members.map((member) => (member[1] as string).slice(1)) };
  }
  const types = (clause: string): Bytes[] => clauses(parts, clause).map((each) => typeOf(last(each)));
  const locals = clauses(parts, 'param', 'local').map(([, name]) => name);
  const body = parts.slice(clauses(parts, 'param', 'result', 'local').length);
  const declared = vector(types('local').map((type) => [1, ...type]));
  return {
    ...form,
    signature: [...vector(types('param')), ...vector(types('result'))],
    code: [...declared, ...codeOf(body, { fields, locals, labels: [] }), ...opcode('end')],
  };
}

function explained<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new Error(`${place}: ${(cause as Error).message}`, { cause });
  }
}

/** Takes the text of each file. Gives the forms of each, and the index of every field. */
export function assembleHelpers(texts: Readonly<Record<string, string>>): {
  forms: Record<string, Form[]>;
  fields: Record<string, number>;
} {
  const files = Object.entries(texts).map(([file, text]) => ({ file, forms: explained(file, () => parse(text)) }));
  const fields: Record<string, number> = {};
  for (const [, , type] of files.flatMap(({ forms }) => clauses(forms, 'type'))) {
    for (const [index, [, id]] of clauses(type as Expression[], 'field').entries()) {
      const name = (id as string).slice(1);
      if ((fields[name] ?? index) !== index) throw new Error(`the field ${id} has two indexes`);
      fields[name] = index;
    }
  }
  const assembled = files.map(({ file, forms }): [string, Form[]] => [
    file,
    forms.map((form) => explained(`${file}, ${form[1]}`, () => formOf(form, fields))),
  ]);
  return { forms: Object.fromEntries(assembled), fields };
}
