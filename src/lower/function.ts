// Lowers the control flow of one specialised method.

import { Builder } from '../ir/builder.ts';
import { type Block, constantOf, type Func, newBlock, type Value } from '../ir/nodes.ts';
import type { Span } from '../source/source.ts';
import { required } from '../support/collections.ts';
import {
  BOOLEAN,
  describe,
  FALSE,
  find,
  isKnown,
  kindName,
  POOLED,
  STRING,
  sameType,
  TRUE,
  type Type,
} from '../types/atoms.ts';
import {
  type Fault,
  type Instance,
  isLibrary,
  type Local,
  type Operand,
  type Operation,
  type Storage,
  type Block as TypedBlock,
} from '../types/typed-tree.ts';
import { present, type Slot } from './conversions.ts';
import { lowerData } from './data.ts';
import type { ModuleLowering } from './module.ts';
import type { Representation } from './representations.ts';

/** Where the value of a block goes. */
type Destination = { readonly to: Representation } & (
  | { readonly kind: 'return' }
  | { readonly kind: 'jump'; readonly target: Block }
  | { readonly kind: 'branch'; readonly yes: Block; readonly no: Block }
);

type OperationOf<Kind> = Extract<Operation, { kind: Kind }>;

const LONGEST_EAGER_TABLE = 3;

/** Such a table is lowered where it is used, since a test of a tag reads past it and most are then not needed. */
function isLongTable({ operation, type }: Local): boolean {
  return operation?.kind === 'table' && type.length > LONGEST_EAGER_TABLE;
}

export function lowerBody(module: ModuleLowering, instance: Instance, func: Func): void {
  new FunctionLowering(module, instance, func).block(instance.body, {
    kind: 'return',
    to: module.representations.of(instance.result.type),
  });
}

export class FunctionLowering {
  readonly module: ModuleLowering;
  readonly builder: Builder;
  private readonly values = new Map<Local, Slot>();
  private readonly callerSite: Value | undefined;

  constructor(module: ModuleLowering, instance: Instance, func: Func) {
    this.module = module;
    this.builder = new Builder(func.entry);
    const parameters = [...func.entry.parameters];
    for (const local of instance.inputs) this.values.set(local, this.represent(local.type).type && parameters.shift());
    [this.callerSite] = parameters;
    this.at(instance.method.span);
  }

  represent(type: Type): Representation {
    return this.module.representations.of(type);
  }

  private valueOf(local: Local): Slot {
    const { operation, type } = local;
    return operation && isLongTable(local) ? this.step(operation, this.represent(type)) : this.values.get(local);
  }

  /** The operand's value, stored as `to`. */
  use({ local, type }: Operand, to: Representation): Slot {
    const { conversions } = this.module;
    const [stored, known] = [this.represent(local.type), this.represent(type)];
    if (stored.type && stored.type === to.type && stored.nullUnit === to.nullUnit) return this.valueOf(local);
    return conversions.widen(
      this.builder,
      conversions.narrow(this.builder, this.valueOf(local), stored, known),
      known,
      to,
    );
  }

  useAs(operand: Operand, type: Type): Value {
    return required(this.use(operand, this.represent(type)), 'operand');
  }

  test({ local }: Operand, wanted: Type, others: Type): Value {
    return this.module.conversions.test(this.builder, this.valueOf(local), this.represent(local.type), wanted, others);
  }

  block({ steps, result }: TypedBlock, destination: Destination): void {
    const last = steps[steps.length - 1];
    const endsInResult =
      last !== undefined && (last.type.length === 0 || (last === result?.local && sameType(last.type, result.type)));
    for (const step of steps) {
      if (step === last && endsInResult && this.flow(required(step.operation, 'operation'), destination)) return;
      this.evaluate(step);
    }
    if (result) this.deliver(this.use(result, destination.to), destination);
  }

  private evaluate(local: Local): void {
    if (!isLongTable(local))
      this.values.set(local, this.step(required(local.operation, 'operation'), this.represent(local.type)));
  }

  private step(operation: Operation, to: Representation): Slot {
    const { builder } = this;
    if (operation.kind === 'call')
      return builder.call(this.module.func(operation.callee), this.argumentsOf(operation))[0];
    if (operation.kind === 'fault' || operation.kind === 'raise') {
      this.at(operation.span);
      const message = operation.kind === 'raise' ? this.useAs(operation.message, [STRING]) : this.messageOf(operation);
      builder.end({ kind: 'throw', args: [message, this.site(operation.span)] });
      builder.block = newBlock();
      return undefined;
    }
    const after = newBlock(to.type ? [to.type] : []);
    if (!this.flow(operation, { kind: 'jump', target: after, to })) return lowerData(this, operation, to);
    builder.block = after;
    return after.parameters[0];
  }

  private messageOf({ problem, subjects }: Fault): Value {
    const { builder, module } = this;
    let message = builder.constant('', 'extern');
    let rest = problem().message;
    for (const subject of subjects) {
      const kinds = describe(subject.type);
      const start = rest.indexOf(kinds);
      if (start < 0 || new Set(subject.type.map(kindName)).size === 1) continue;
      const before = builder.primitive('string.concat', message, builder.constant(rest.slice(0, start), 'extern'));
      const describeAfter = module.conversions.kindText(this.represent(subject.local.type));
      [message] = builder.call(describeAfter, [...present(this.valueOf(subject.local)), before]);
      rest = rest.slice(start + kinds.length);
    }
    const end = builder.constant(rest, 'extern');
    return constantOf(message) === '' ? end : builder.primitive('string.concat', message, end);
  }

  /** Lowers an operation that can pass its value straight to the destination, if this is one. */
  private flow(operation: Operation, destination: Destination): boolean {
    if (operation.kind === 'if') this.lowerIf(operation, destination);
    else if (operation.kind === 'match') this.lowerMatch(operation, destination);
    else if (operation.kind === 'provide') this.lowerProvide(operation, destination);
    else if (operation.kind === 'rescue') this.lowerRescue(operation, destination);
    else if (operation.kind === 'call' && destination.kind === 'return')
      return this.lowerTailCall(operation, destination.to);
    else return false;
    return true;
  }

  private deliver(slot: Slot, destination: Destination): void {
    const args = present(slot);
    if (destination.kind === 'return') this.builder.return(args);
    else if (destination.kind === 'jump') this.builder.jump(destination.target, args);
    else this.builder.end({ kind: 'branch', args, yes: destination.yes, no: destination.no });
  }

  /** Methods that tail-call each other in a cycle have the same result type, so a conversion never grows the stack. */
  private lowerTailCall(call: OperationOf<'call'>, to: Representation): boolean {
    // A call that never returns ends its block too, but `1 + forever()` must still run out of stack.
    if (call.callee.result.type.length === 0 && !call.isTail) return false;
    if (!this.module.conversions.isIdentity(this.represent(call.callee.result.type), to)) return false;
    this.builder.end({ kind: 'tailCall', callee: this.module.func(call.callee), args: this.argumentsOf(call) });
    return true;
  }

  private argumentsOf({ callee, arguments: operands, span }: OperationOf<'call'>): Value[] {
    this.at(span);
    const values = present(
      ...operands.map((operand, index) => this.use(operand, this.represent(callee.parameters[index].type))),
    );
    return isLibrary(callee.method.span) ? [...values, this.site(span)] : values;
  }

  site(span: Span): Value {
    return this.callerSite ?? this.builder.constant(span, 'i32');
  }

  private at(span: Span): void {
    if (!isLibrary(span)) this.builder.span = span;
  }

  private lowerIf({ arms, otherwise }: OperationOf<'if'>, destination: Destination): void {
    for (const { test, negated, body } of arms) {
      // The library tests kinds at every turn, and in most specialisations the answer is known.
      if (test.result && isKnown(test.result.type)) {
        for (const step of test.steps) this.evaluate(step);
        if (test.result.type[0] === (negated ? TRUE : FALSE)) continue;
        this.block(body, destination);
        return;
      }
      const [taken, skipped] = [newBlock(), newBlock()];
      const [yes, no] = negated ? [skipped, taken] : [taken, skipped];
      this.block(test, { kind: 'branch', yes, no, to: this.represent(BOOLEAN) });
      this.builder.block = taken;
      this.block(body, destination);
      this.builder.block = skipped;
    }
    this.block(otherwise, destination);
  }

  private lowerMatch({ subject, arms }: OperationOf<'match'>, destination: Destination): void {
    // The last arm needs no test, so it is the one that would need most: the failing one, if there is one.
    const weight = ({ type, body }: (typeof arms)[number]): number =>
      type.includes(POOLED) ? Number.MAX_VALUE : type.length - (body.result ? 0.5 : 0);
    const ordered = arms.toSorted((a, b) => weight(a) - weight(b));
    const remaining = new Set(arms.flatMap(({ type }) => type.map(find)));
    for (const { type, body } of ordered.slice(0, -1)) {
      const wanted = type.map(find).filter((atom) => remaining.delete(atom));
      // Beside very many others, it is never quicker to test for those, so it does not matter what they are.
      const others = remaining.size > 16 * wanted.length ? [POOLED] : [...remaining];
      this.builder.when(this.test(subject, wanted, others), () => this.block(body, destination));
    }
    this.block(ordered[ordered.length - 1].body, destination);
  }

  readGlobal(storage: Storage): Slot {
    const global = this.module.global(storage);
    return global && this.builder.value({ kind: 'getGlobal', global }, [], global.type);
  }

  writeGlobal(storage: Storage, slot: Slot): void {
    const global = this.module.global(storage);
    if (global) this.builder.emit({ kind: 'setGlobal', global }, present(slot), []);
  }

  private lowerProvide({ storage, value, body }: OperationOf<'provide'>, destination: Destination): void {
    const { to } = destination;
    const saved = this.readGlobal(storage);
    this.writeGlobal(storage, this.use(value, this.represent(storage.cell.type)));
    const after = newBlock(to.type ? [to.type] : []);
    this.block(body, { kind: 'jump', target: after, to });
    this.builder.block = after;
    this.writeGlobal(storage, saved);
    this.deliver(after.parameters[0], destination);
  }

  private lowerRescue({ attempt, message, handler }: OperationOf<'rescue'>, destination: Destination): void {
    const { builder, module } = this;
    const call = attempt.steps[0]?.operation;
    if (call?.kind !== 'call' || attempt.steps.length > 1) throw new Error('`native.rescue` guards one plain call');
    const saved = module.provided.save(builder);
    const callee = module.func(call.callee);
    const [done, caught] = [newBlock(callee.results), newBlock(['extern', 'i32'])];
    builder.end({ kind: 'try', callee, args: this.argumentsOf(call), done, caught });

    builder.block = done;
    this.values.set(attempt.steps[0], done.parameters[0]);
    this.block({ steps: [], result: attempt.result }, destination);

    builder.block = caught;
    module.provided.restore(builder, saved);
    this.values.set(message, caught.parameters[0]);
    this.block(handler, destination);
  }
}
