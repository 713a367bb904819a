// What inference found at each place in the source, for editors and the REPL.

import { Summaries } from '../boundary/summary.ts';
import { Usage } from '../boundary/usage.ts';
import { isComputedField, layoutOf } from '../infer/rules/members.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Source, Span } from '../source/source.ts';
import { once } from '../support/collections.ts';
import { postorder } from '../support/graphs.ts';
import { type Atom, find } from '../types/atoms.ts';
import { isHidden, type Member } from '../types/layouts.ts';
import { fieldType } from '../types/shapes.ts';
import { calleesOf, type Instance, isLibrary, type Observation, operationsIn } from '../types/typed-tree.ts';
import type { Checked } from './check.ts';
import { memberText, signatureText, summaryText, typeText } from './type-text.ts';

export interface MemberInfo {
  readonly key: string;
  /** Absent for a data field. */
  readonly parameters: readonly string[] | undefined;
  /** Only for a data field of a record. */
  readonly type: string | undefined;
  readonly doc: string | undefined;
}

export interface MemberUse {
  readonly span: Span;
  readonly key: string;
  /** The keys of the fields that it can refer to. Those of the library have a source of that origin. */
  readonly definitions: readonly Span[];
}

export interface Insight {
  /** The type of the name, key or parameter there. A method has one line for each specialisation. */
  describeAt(source: Source, offset: number): string | undefined;
  /** The members of the value before the dot, for the key there. The key need not exist. */
  membersAt(source: Source, offset: number): MemberInfo[];
  /** Each key after a dot or in an `update` that values reach. */
  memberUses(): MemberUse[];
}

const MOST_SIGNATURES = 5;

export function insightInto({ roots, solver }: Checked): Insight {
  const instances = postorder(roots, calleesOf).filter(({ method }) => !isLibrary(method.span));
  const observations = instances.flatMap((instance) => instance.observations);
  const covers = (span: Span, source: Source, offset: number): boolean =>
    span.source.id === source.id && span.start <= offset && offset <= span.end;
  const at = (source: Source, offset: number): Observation[] =>
    observations.filter(({ span }) => covers(span, source, offset));
  const membersOf = (atom: Atom): [string, Member][] => {
    const layout = layoutOf(solver, atom);
    return layout ? [...layout.members].filter(([key]) => key !== CALL_KEY && !isHidden(layout, key)) : [];
  };

  // The checker's unknowns say nothing of what their uses demand, so that is worked out when it is first asked for.
  const demanded = once(() => {
    const usage = new Usage(solver.program);
    const called = postorder(
      [...usage.calls.values()].map(({ root }) => root),
      calleesOf,
    );
    return { usage, summaries: new Summaries(usage), observed: called.flatMap((instance) => instance.observations) };
  });
  const demandAt = (source: Source, offset: number): string => {
    const { summaries, observed } = demanded();
    const type = observed.flatMap(({ span, value = [] }) => (covers(span, source, offset) ? value : []));
    const [only, other] = new Set(type);
    if (!only) return 'any';
    return summaryText(only.kind === 'unknown' && !other ? summaries.demandedOf(only) : summaries.of(type));
  };
  const signatureOf = (instance: Instance): string => {
    const isOpen = instance.parameters.some(({ type }) => type.some(({ kind }) => kind === 'unknown'));
    const call = isOpen ? demanded().usage.calls.get(instance.method.name) : undefined;
    return call?.method === instance.method ? memberText(demanded().summaries.ofCall(call)) : signatureText(instance);
  };

  return {
    describeAt(source, offset) {
      const type = at(source, offset).flatMap((observation) => observation.value ?? []);
      const calls = instances.flatMap(({ body }) =>
        operationsIn(body).filter((operation) => operation.kind === 'call'),
      );
      const isNamedHere = ({ span, callee }: { span: Span; callee: Instance }): boolean =>
        covers({ ...span, end: span.start + callee.method.name.length }, source, offset) &&
        source.text.startsWith(callee.method.name, span.start);
      const called = [
        ...calls.filter(isNamedHere).map(({ callee }) => callee),
        ...instances.filter(({ method }) => method.literal && covers(method.span, source, offset)),
      ];
      // Each method of the entry file is also tried with arguments of any kind, which would hide those that it gets.
      const known = type.filter(({ kind }) => kind !== 'unknown');
      if (type.length > 0) return known.length > 0 ? typeText(known) : demandAt(source, offset);
      const signatures = called
        .filter(({ method, parameters }) => parameters.length >= method.parameters.length && !method.isDefault)
        .map(signatureOf);
      return [...new Set(signatures)].slice(0, MOST_SIGNATURES).join('\n') || undefined;
    },

    membersAt(source, offset) {
      const atoms = new Set(at(source, offset).flatMap(({ member }) => member?.target.map(find) ?? []));
      const found = new Map<string, MemberInfo>();
      for (const atom of atoms) {
        for (const [key, member] of membersOf(atom)) {
          const isMethod = member.kind === 'method' && !isComputedField(atom, key);
          const parameters = isMethod ? member.method.parameters.map(({ variable }) => variable.name) : undefined;
          const type =
            member.kind === 'data' && !member.late && atom.kind === 'shape'
              ? typeText(fieldType(atom, key))
              : undefined;
          if (!found.has(key)) found.set(key, { key, parameters, type, doc: member.doc });
        }
      }
      return [...found.values()];
    },

    memberUses() {
      const uses = new Map<string, { span: Span; key: string; definitions: Set<Span> }>();
      for (const { span, member } of observations) {
        if (!member || isLibrary(span)) continue;
        const id = `${span.start} ${span.source.id}`;
        const use = uses.get(id) ?? { span, key: member.key, definitions: new Set() };
        uses.set(id, use);
        for (const atom of member.target) {
          const layout = layoutOf(solver, atom);
          for (const definition of layout ? solver.layouts.definitionsOf(layout, member.key) : [])
            use.definitions.add(definition);
        }
      }
      return [...uses.values()].map((use) => ({ ...use, definitions: [...use.definitions] }));
    },
  };
}
