// Specialises a file for JavaScript to import: an entry for each member, in the part and tier that its plan gives.

import { block, callLibrary, intrinsic, invoke, member as memberOf, newVariable, read } from '../core/build.ts';
import type { CoreProgram } from '../core/program.ts';
import { type Core, requiredCount } from '../core/tree.ts';
import { crossingOf } from '../infer/rules/crossings.ts';
import { OPAQUE } from '../infer/rules/projections.ts';
import {
  CLOSED_PREFIX,
  type Crossing,
  type ExportedMember,
  scalarKindOf,
  type WasmEntry,
} from '../model/compiled-module.ts';
import type { Span } from '../source/source.ts';
import { EXTERN, type Type, type World } from '../types/atoms.ts';
import { fieldType, holdsMethods, plainRecord } from '../types/shapes.ts';
import { type Instance, isLibrary } from '../types/typed-tree.ts';
import { entriesFor, exportedMembers, type LibraryGoal } from './exported.ts';
import type { TypedProgram } from './goals.ts';
import { Part, type PartOptions } from './part.ts';
import { CROSSING_TYPES, parameterTypes, withArguments } from './readers.ts';
import { type EntryMember, evaluateEntry, rootOf } from './roots.ts';
import { Summaries } from './summary.ts';
import { looksInside, makeGeneric, needsGenericEntry, type Plan, planExports } from './tiers.ts';
import { Usage } from './usage.ts';

/** A part that evaluates the file, and calls the members of its value. */
class LibraryPart extends Part {
  readonly init: Instance;
  readonly value: Core;
  private readonly roots = new Map<string, Instance>();

  constructor(program: CoreProgram, goal: LibraryGoal, options: PartOptions) {
    super(program, {
      mountsWidgets: goal.entries?.some(({ file }) => file === 'internal/widget.y'),
      ...options,
    });
    const { span } = program.entry;
    const variable = newVariable('value');
    variable.global = { name: 'value', role: 'value' };
    this.value = read(variable, span);
    this.init = rootOf(this.solver, [], span, () =>
      block([{ variable, value: evaluateEntry(this.solver) }], this.value),
    );
    this.exports.push({ name: 'init', instance: this.init, dropsResult: true });
  }

  addTyped(plan: Plan, counts: readonly number[], span: Span): void {
    const { key } = plan.call;
    for (const count of counts) {
      const forms = plan.forms?.slice(0, count) ?? [];
      const types = parameterTypes(forms);
      const doubtful = forms.flatMap((_, index) => (isDoubtful(plan, index) ? [index] : []));
      const flags = doubtful.map(() => CROSSING_TYPES.boolean);
      this.addEntry(`call:${key}:${count}`, [...types, ...flags], span, 'typed', (inputs) => {
        const flagged = (value: Core, index: number): Core =>
          doubtful.includes(index)
            ? intrinsic('poisonIf', [value, inputs[types.length + doubtful.indexOf(index)]], span)
            : value;
        return withArguments(forms, inputs, key, span, (values) => invoke(this.value, key, values.map(flagged), span));
      });
    }
  }

  /** `convert` is the method of std/internal/js.y that takes the arguments in. */
  addGeneric(plan: Plan, counts: readonly number[], span: Span, convert: string): void {
    const { key } = plan.call;
    const crossings = crossingsOf(plan);
    const argument = (input: Core, index: number): Core =>
      crossings[index] === 'any' ? callLibrary('internal/js.y', convert, [input], span) : input;
    for (const count of counts) {
      const types = crossings.slice(0, count).map((crossing) => CROSSING_TYPES[crossing]);
      this.addEntry(`generic:${key}:${count}`, types, span, 'generic', (inputs) =>
        invoke(this.value, key, inputs.map(argument), span),
      );
    }
  }

  /** Methods in exported data are compiled as generic code, since most such data is there for the file's own use. */
  addData(name: string, type: Type, value: Core): void {
    this.addEntry(name, [], value.span, holdsMethods(type) ? 'generic' : 'typed', () => value);
  }

  entry(name: string): WasmEntry | undefined {
    const root = this.roots.get(name);
    return root && { name, result: crossingOf(root.result.type), prefix: this.prefix };
  }

  private addEntry(
    name: string,
    types: readonly Type[],
    span: Span,
    world: World,
    body: (inputs: Core[]) => Core,
  ): void {
    this.roots.set(
      name,
      this.add(name, types, span, (inputs) => intrinsic('result', [body(inputs)], span), world),
    );
  }
}

function isDoubtful({ forms, poisons, required }: Plan, index: number): boolean {
  return forms !== undefined && poisons && !required[index];
}

function crossingsOf({ required }: Plan): Crossing[] {
  return required.map((form) => (form && scalarKindOf(form)) ?? 'any');
}

function aritiesOf({ call: { method } }: Plan): number[] {
  const fewest = requiredCount(method);
  return Array.from({ length: method.parameters.length - fewest + 1 }, (_, index) => fewest + index);
}

export function specialiseLibrary(program: CoreProgram, goal: LibraryGoal, poolsRecords: boolean): TypedProgram {
  const newPart = (options?: PartOptions): LibraryPart =>
    Object.assign(new LibraryPart(program, goal, { ...options, poolsRecords }), { usage });
  let usage: Usage | undefined;
  let first = newPart();
  const { type } = first.init.result;
  const shape = type.length === 1 ? plainRecord(type[0]) : undefined;
  const entries = entriesFor(goal, type, first.solver.universe.pool);
  const members = entries.some(({ isSole }) => isSole) ? [] : shape && exportedMembers(shape, goal, entries);
  const keys = members?.map(({ key }) => key);
  // A member that an entry stands in for still makes helpers of those that it calls.
  if (keys?.length !== 0)
    usage = new Usage(program, keys && [...keys, ...entries.flatMap(({ replaces }) => replaces ?? [])]);
  first.usage = usage;
  const plans = usage && keys ? planExports(usage, keys) : new Map<string, Plan>();
  const spanOf = ({ member: { span } }: EntryMember): Span => (span && !isLibrary(span) ? span : program.entry.span);
  const methods = (members ?? []).flatMap((member) => {
    const plan = plans.get(member.key);
    return plan ? [{ plan, span: spanOf(member), counts: aritiesOf(plan) }] : [];
  });
  const data = members?.filter(({ key }) => !plans.has(key));
  // A widget or a service would have its helpers twice.
  const isApplication = entries.some(({ replaces }) => replaces !== undefined && shape?.layout.members.has(replaces));
  let closed = isApplication ? [] : methods.filter(({ plan }) => plan.isClosed);
  const addClosed = (part: LibraryPart): void =>
    part.solver.together(() => {
      for (const { plan, counts, span } of closed) part.addTyped(plan, counts, span);
    });
  const addOpen = (part: LibraryPart, isDeep: boolean): void => {
    const { span: whole } = program.entry;
    const [own] = part.init.result.type;
    part.solver.together(() => {
      for (const { name, file, method, arity, isGeneric } of entries) {
        const call = (inputs: Core[]): Core => callLibrary(file, method, [part.value, ...inputs], whole);
        part.add(name, Array(arity).fill([EXTERN]), whole, call, isGeneric ? 'generic' : 'typed');
      }
      for (const method of methods) {
        const { plan, counts, span } = method;
        if (plan.forms && !closedMethods.has(method)) part.addTyped(plan, counts, span);
        if (needsGenericEntry(plan)) part.addGeneric(plan, counts, span, isDeep ? 'fromJs' : 'fromJsUnlessUnused');
      }
      if (!data) part.addData('value', part.init.result.type, part.value);
      for (const member of data ?? []) {
        const held = own.kind === 'shape' ? fieldType(own, member.key) : [];
        part.addData(`get:${member.key}`, held, memberOf(part.value, member.key, spanOf(member)));
      }
    });
    part.addCallbacks();
  };

  // Nothing that a closed part draws can be mounted, so its views are plain markup.
  const candidate = closed.length > 0 && entries.length > 0 ? newPart({ mountsWidgets: false }) : first;
  addClosed(candidate);
  if (candidate === first || candidate.canStandApart(candidate.init)) first = candidate;
  else closed = [];
  const closedMethods = new Set(closed);
  const hasOpenCode =
    entries.length > 0 ||
    methods.some((method) => !closedMethods.has(method) || needsGenericEntry(method.plan)) ||
    !!data?.some(({ key }) => shape && crossingOf(fieldType(shape, key)) === 'any');
  const isApart = closed.length > 0 && hasOpenCode && first.canStandApart(first.init);
  if (isApart) first.prefix = CLOSED_PREFIX;
  // Where generic code is all that is likely to read the file's data, it may as well build it.
  const isMostlyGeneric =
    entries.length === 0 &&
    methods.some(({ plan }) => !plan.forms) &&
    methods.every(({ plan }) => plan.isClosed || plan.isHelper || !plan.forms);
  const newOpenPart = (): LibraryPart =>
    newPart({ filesWorld: isApart && isMostlyGeneric ? 'generic' : 'typed', isSecondPart: isApart });
  let open = isApart ? newOpenPart() : first;
  let mayBeOpaque = true;
  for (;;) {
    const isInspecting = ({ plan }: (typeof methods)[number]): boolean =>
      needsGenericEntry(plan) && !!usage && looksInside(plan, usage);
    addOpen(open, !mayBeOpaque || methods.some(isInspecting));
    const { misused } = open.solver;
    if (misused.size === 0) break;
    mayBeOpaque &&= !misused.has(OPAQUE);
    for (const { plan } of methods) if (misused.has(plan.call.key)) makeGeneric(plan, 'misuse');
    open = newOpenPart();
    if (!isApart) {
      first = open;
      addClosed(first);
    }
  }

  const summaries = usage && new Summaries(usage);
  const entry = (name: string): WasmEntry | undefined => first.entry(name) ?? open.entry(name);
  const describe = (member: EntryMember): ExportedMember => {
    const { key } = member;
    const plan = plans.get(key);
    const summary = summaries?.ofExport(member) ?? { key, type: { kind: 'unknown' } };
    const about = { summary, span: spanOf(member) };
    if (!plan) return { ...about, parameters: [], entries: [{ typed: entry(`get:${key}`) }] };
    const parameters = crossingsOf(plan).map((crossing, index) => ({
      form: plan.forms?.[index],
      isRequired: crossing !== 'any' || (!needsGenericEntry(plan) && !isDoubtful(plan, index)),
      isDoubtful: isDoubtful(plan, index),
      crossing,
    }));
    const both = (count: number) => ({
      typed: entry(`call:${key}:${count}`),
      generic: entry(`generic:${key}:${count}`),
    });
    return { ...about, parameters, entries: aritiesOf(plan).map(both) };
  };
  const library = {
    keys: new Set(type.flatMap((atom) => (atom.kind === 'shape' ? [...atom.layout.members.keys()] : []))),
    type: (!members && summaries?.ofValue()) || { kind: 'unknown' as const },
    members: members?.map(describe),
    value: entry('value')?.result ?? 'any',
  };
  return { parts: isApart ? [first, open] : [open], library, plans };
}
