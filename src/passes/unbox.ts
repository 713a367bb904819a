// Scalar replacement of aggregates: records go through parameters, results and loops as their fields, and are not made.
//
//   fib(n, p):                                 fib(n, a, b):
//     fib(n - 1, make(p.b, p.a + p.b))    →      fib(n - 1, b, a + b)
//
// The ports that a record moves between form a web, which is unboxed as a whole or not at all. A record that is then
// stored somewhere has to be made again, so the pass weighs the allocations that it saves against those that it adds.

import { type Port, Ports, type Recoding, recodePorts } from '../ir/flows.ts';
import { Frequencies } from '../ir/frequency.ts';
import { blocksOf, calleeOf, functionsOf, rewriteBlock, usersIn, usersOf } from '../ir/graph.ts';
import {
  type Func,
  type Instruction,
  type IrModule,
  type IrType,
  type Struct,
  type Terminator,
  targetOf,
  type Value,
} from '../ir/nodes.ts';
import { once, Partition, remember } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';
import { simplifyFunction } from './simplify.ts';

const WIDEST_RECORD = 12;
const MOST_VALUES_PASSED = 40;
/** Each round opens one more level of nested records. */
const MOST_ROUNDS = 4;

/** Costs, in units of about one load or store. */
const ALLOCATION = 8;
const EXTRA_ARGUMENT = 0.4;
/** A list in a record on the heap cannot be changed in place. */
const HELD_LIST = 12;

interface Web {
  saved: number;
  added: number;
  isRemade: boolean;
  isTooWide: boolean;
}

export function unbox(module: IrModule): number {
  let total = 0;
  // No round adds a block or a call.
  const frequencies = once(() => new Frequencies(module));
  // Nor does it give a record to a function that had none.
  const functions = functionsOf(module).filter((func) =>
    new Ports().someIn(func, ({ type }) => structOf(type) !== undefined),
  );
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const rewrites = unboxOnce(functions, frequencies);
    if (rewrites === 0) break;
    total += rewrites;
  }
  return total;
}

function structOf(type: IrType): Struct | undefined {
  const target = targetOf(type);
  if (target?.kind !== 'struct' || type !== target.ref) return undefined;
  return target.fields.length <= WIDEST_RECORD && !target.fields.some((field) => field.mutable) ? target : undefined;
}

function isPort(value: Value): boolean {
  return !value.definition || value.definition.op.kind === 'call';
}

function holdsItself(struct: Struct): boolean {
  const parts = ({ fields }: Struct): Struct[] =>
    fields.map(({ type }) => targetOf(type)).filter((target) => target?.kind === 'struct');
  return struct.fields.some(({ type }) => type === 'any') || postorder(parts(struct), parts).includes(struct);
}

function unboxOnce(functions: readonly Func[], frequencies: () => Frequencies): number {
  const ports = new Ports();
  const partition = new Partition<Port>();
  const stored = new Set<Value>();
  /** The functions in which a record goes through a port. */
  const passing = new Set<Func>();
  for (const func of functions) {
    for (const user of usersOf(func)) {
      user.args.forEach((arg, index) => {
        if (!structOf(arg.type)) return;
        const targets = ports.receiving(user, func);
        if (targets || isPort(arg)) passing.add(func);
        if (!targets && !isRead(user)) stored.add(arg);
        else if (targets && isPort(arg)) partition.unite(targets[index], arg);
      });
      const callee = calleeOf(user);
      if (!callee?.results.some(structOf)) continue;
      for (const [index, port] of ports.gettingResults(user, func).entries())
        if (structOf(port.type)) partition.unite(ports.resultsOf(callee)[index], port);
    }
  }

  const webs = weigh(frequencies(), passing, ports, partition, stored);
  const chosen = new Set<Port>();
  for (const [root, { saved, added, isRemade, isTooWide }] of webs) {
    const struct = structOf(root.type);
    // Remaking the nodes of a tree would also undo their sharing.
    const pays =
      saved > added || (saved > 0 && !isRemade && struct?.fields.some(({ type }) => targetOf(type)?.kind === 'list'));
    if (struct && !isTooWide && pays && (!isRemade || struct.isHandle || !holdsItself(struct))) chosen.add(root);
  }
  if (chosen.size === 0) return 0;

  const remade = new Set<Value>();
  const changed = recodePorts(functions, ports, (port) => {
    const struct = structOf(port.type);
    return struct && chosen.has(partition.find(port)) ? asFields(struct, remade) : undefined;
  });
  for (const func of changed) {
    remakeAtUses(func, remade);
    simplifyFunction(func);
  }
  return chosen.size;
}

function isRead(user: Instruction | Terminator): boolean {
  return 'op' in user && user.op.kind === 'get';
}

function weigh(
  frequencies: Frequencies,
  functions: ReadonlySet<Func>,
  ports: Ports,
  partition: Partition<Port>,
  stored: ReadonlySet<Value>,
): Map<Port, Web> {
  const webs = new Map<Port, Web>();
  const webOf = (port: Port): Web =>
    remember(webs, partition.find(port), () => ({ saved: 0, added: 0, isRemade: false, isTooWide: false }));
  const costOf = ({ fields }: Struct): number =>
    ALLOCATION + fields.length + HELD_LIST * fields.filter(({ type }) => targetOf(type)?.kind === 'list').length;

  for (const func of functions) {
    const made = new Map<Value, number>();
    for (const block of blocksOf(func)) {
      const frequency = frequencies.of(block);
      for (const user of usersIn(block)) {
        if ('op' in user && user.op.kind === 'make' && !stored.has(user.results[0]))
          made.set(user.results[0], frequency);
        if (isRead(user) || !user.args.some(({ type }) => structOf(type))) continue;
        const targets = ports.receiving(user, func);
        const width = user.args.reduce((sum, { type }) => sum + (structOf(type)?.fields.length ?? 1), 0);
        for (const [index, arg] of user.args.entries()) {
          const struct = structOf(arg.type);
          if (!struct || (!targets && !isPort(arg))) continue;
          const web = webOf(targets?.[index] ?? arg);
          const count = struct.fields.length;
          if (!targets) Object.assign(web, { added: web.added + frequency * costOf(struct), isRemade: true });
          else if (calleeOf(user)) web.added += frequency * (count - 1) * EXTRA_ARGUMENT;
          if (targets && !isPort(arg) && arg.definition?.op.kind !== 'make')
            web.added += frequency * count * EXTRA_ARGUMENT;
          web.isTooWide ||= targets !== undefined && width > MOST_VALUES_PASSED;
          if (targets) web.saved += (made.get(arg) ?? 0) * costOf(struct);
          made.delete(arg);
        }
      }
    }
  }
  return webs;
}

function asFields(struct: Struct, remade: Set<Value>): Recoding {
  return {
    types: struct.fields.map(({ type }) => type),
    encode: (builder, value) => struct.fields.map((_, index) => builder.get(struct, index, value)),
    decode(builder, parts) {
      const value = builder.make(struct, parts);
      remade.add(value);
      return value;
    },
  };
}

/** A record that arrives as its fields is made only on the ways that store it. */
function remakeAtUses(func: Func, remade: ReadonlySet<Value>): void {
  for (const block of blocksOf(func)) {
    const copies = new Map<Value, Value>();
    const visit = (user: Instruction | Terminator, builder: ReturnType<typeof rewriteBlock>): boolean => {
      if (isRead(user)) return false;
      user.args = user.args.map((arg) => {
        const source = arg.definition;
        return remade.has(arg) && source
          ? remember(copies, arg, () => builder.value(source.op, [...source.args], arg.type))
          : arg;
      });
      return false;
    };
    visit(block.terminator, rewriteBlock(block, visit));
  }
}
