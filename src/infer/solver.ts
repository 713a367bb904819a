// Chooses the specialisation for each call, and analyses them all until no type grows.

import { Binders } from '../core/binders.ts';
import type { CoreProgram } from '../core/program.ts';
import type { Global, Method } from '../core/tree.ts';
import { hostFunction } from '../model/host-functions.ts';
import { CALL_KEY } from '../source/ast.ts';
import type { Span } from '../source/source.ts';
import { remember } from '../support/collections.ts';
import {
  type Atom,
  addReader,
  type Cell,
  find,
  isBoolean,
  isKnown,
  isText,
  isWithin,
  NEVER,
  NULL,
  newCell,
  type Shape,
  TRUE,
  type Type,
  UNSET,
  type Unknown,
  type World,
  withoutTags,
} from '../types/atoms.ts';
import { Layouts } from '../types/layouts.ts';
import { type Instance, isLibrary, type Operand, operationsIn, type Storage } from '../types/typed-tree.ts';
import { typeKey, Universe } from '../types/universe.ts';
import type { Frame } from './frame.ts';
import { elaborate } from './rules/expressions.ts';

/** Past this many specialisations for one call, the rest share one. Crowded programs get fewer. */
const CALL_BUDGET = 64;
const CROWDED_CALL_BUDGET = 4;
const CROWD = 20_000;
/** How many times a method may call itself at new and larger types before they are joined. */
const GROWTH_BUDGET = 12;
const MOST_COPIED_CALLEES = 24;
/** A new specialisation is analysed at once, unless this many analyses are already under way. */
const DEEPEST_ANALYSIS = 64;

/** The body of a method that inference makes for itself. */
export interface Outline {
  /** The pooled records that its first parameter is told apart from. */
  readonly page?: Cell;
  /** By default that of its caller. */
  readonly world?: World;
  build(frame: Frame, inputs: readonly Operand[], span: Span): Operand;
}

export interface Node extends Instance {
  readonly outline: Outline | undefined;
  readonly parent: Node | undefined;
  /** The user's call that led into the library. */
  readonly origin: Span | undefined;
  /** The universe's clock when it was made. */
  readonly birth: number;
  key: string;
  isStale: boolean;
  isActive: boolean;
  /** The position of the call in `parent` that asked for it, and whether others have come since. */
  readonly position: string | undefined;
  isShared: boolean;
  /** It gives a list or cell of its own making, whose type would mix up the items of unrelated callers. */
  isPrivate: boolean;
  callees: Map<string, Node> | undefined;
  /** The lists and cells that it makes. */
  made: Map<unknown, Atom> | undefined;
}

export interface CallSite {
  readonly caller: Node;
  readonly span: Span;
  /** Tells apart the calls that one expression makes. */
  readonly position: string;
}

export interface SolverOptions {
  readonly isChecking: boolean;
  /** How many specialisations make a program crowded. */
  readonly crowd?: number;
  /** Views keep what it takes to patch a page. */
  readonly mountsWidgets?: boolean;
  /** Unknowns are tracked, and every word that the program writes as a literal has a type of its own, in any field. */
  readonly findsUses?: boolean;
  /** A function of (callee, pinned callee, arguments) with which JavaScript calls this method in typed code, if it may. */
  readonly typedCallOf?: (method: Method) => Method | undefined;
  /** The world in which files are evaluated, by default the typed one. */
  readonly filesWorld?: World;
  readonly isSecondPart?: boolean;
  readonly poolsRecords?: boolean;
  /** Analysis goes on past type errors at these places, to find further ones. */
  readonly forgiven?: ReadonlySet<Span>;
}

export class Solver {
  readonly program: CoreProgram;
  readonly options: SolverOptions;
  readonly universe = new Universe();
  readonly layouts = new Layouts();
  readonly binders = new Binders();
  /** Where each calling expression starts, if that is not where its span does. */
  readonly starts = new Map<Span, number>();
  /** Only while checking: the shapes that `update` has made, by the literal that they come from. */
  readonly updated = new Map<Span, Set<Shape>>();
  /** Only while finding uses: the item of each list that comes from JavaScript. */
  readonly itemsFromOutside = new Map<Atom, Unknown>();
  /** The exports whose copies of JavaScript's objects have proved too partial. */
  readonly misused = new Set<string>();
  /** Empty until a function goes out to JavaScript. It has `true` if one is to be called in generic code. */
  readonly pinnedFunctions: Cell = newCell(NEVER);
  /** The shapes at which JavaScript calls each method in typed code. */
  readonly typedFunctions = new Map<Method, Set<Atom>>();
  readonly outlined = new Map<string, Method>();
  readonly outlines = new Map<Method, Outline>();

  private readonly table = new Map<string, Node>();
  private readonly counts = new Map<string, number>();
  private readonly specialised = new Set<Method>();
  private readonly storages = new Map<Global, Storage>();
  private readonly readFlags = new Map<string, Cell>();
  private readonly tokens = new Map<string, Global>();
  private readonly ids = new Map<object, number>();
  private readonly stale = new Set<Node>();
  /** How often a method has been analysed, which measures the work so far. */
  analysisCount = 0;
  private nodeCount = 0;
  private depth = 0;
  private isBatching = false;

  constructor(program: CoreProgram, options: SolverOptions) {
    this.program = program;
    this.options = options;
  }

  idOf(thing: object): number {
    return remember(this.ids, thing, () => this.ids.size);
  }

  storage(global: Global): Storage {
    return remember(this.storages, global, () => ({
      global,
      cell: newCell(global.role === 'value' ? NEVER : [UNSET]),
    }));
  }

  /** One object for each name, for what is told apart by identity. */
  token(name: string): Global {
    return remember(this.tokens, name, () => ({ name: 'generic', role: 'lazy' }));
  }

  /** Empty until it is found that something reads this slot of the library's records of this name. */
  readFlag(record: string, slot: string): Cell {
    return remember(this.readFlags, `${record} ${slot}`, () => newCell(NEVER));
  }

  /** The context variables and modules that something provides. */
  providedStorages(): Storage[] {
    return [...this.storages.values()].filter(({ global, cell }) => global.role === 'dynamic' && cell.type.length > 1);
  }

  /** A method that is called from outside the program. */
  root(method: Method, types: readonly Type[], world: World): Instance {
    const node = this.create(method, types, world, undefined, '');
    if (!this.isBatching) this.solve();
    return node;
  }

  /** Analyses the roots that `addRoots` makes at once, so that a type which they all add to grows in one step. */
  together<Result>(addRoots: () => Result): Result {
    this.isBatching = true;
    const result = addRoots();
    this.isBatching = false;
    this.solve();
    return result;
  }

  specialise(site: CallSite, method: Method, given: readonly Type[], world: World): Instance {
    const { libraryTags } = this;
    const inLibrary = isLibrary(method.span);
    const types = inLibrary ? given.map((type) => (libraryTags(type) ? type : withoutTags(type))) : given;
    const key = keyOf(method, types, world);
    const node = this.choose(site, method, types, world, key);
    site.caller.callees ??= new Map();
    site.caller.callees.set(site.position, node);
    if (!isOwner(site, node) && !node.isActive) node.isShared = true;
    for (const [index, type] of types.entries()) this.universe.grow(node.parameters[index], type);
    // One that many calls widen in turn is analysed again when they have all been seen.
    const canWait = node.isShared && (node.result.type.length > 0 || world === 'generic');
    if (this.depth < DEEPEST_ANALYSIS && !canWait) this.settle(node);
    return node;
  }

  private readonly libraryTags = (type: Type): boolean =>
    type.every((atom) => atom.kind === 'tag' && this.program.librarySurvey.tags.has(atom.text));

  private choose(site: CallSite, method: Method, types: readonly Type[], world: World, key: string): Node {
    const { caller } = site;
    const known = this.table.get(key);
    if (known && !known.isPrivate) return known;

    // When a call's own arguments have grown, its specialisation grows with them.
    const previous = caller.callees?.get(site.position);
    if (previous?.method === method && isOwner(site, previous)) {
      if (keyOf(method, typesOf(previous), world) === key) return previous;
      if (!previous.isShared && typesOf(previous).every((type, index) => isWithin(type, types[index]))) {
        if (this.table.get(previous.key) === previous) this.table.delete(previous.key);
        previous.key = key;
        if (!known) this.table.set(key, previous);
        return previous;
      }
    }

    const ancestor = this.specialised.has(method) ? this.ancestorFor(site, method, types, world, key) : undefined;
    if (ancestor) return ancestor;

    const call = `${this.idOf(site.span)} ${this.idOf(originOf(site) ?? site.span)}`;
    const budgetKey = `${call} ${method.id} ${world}`;
    const count = this.counts.get(budgetKey) ?? 0;
    const overflow = count > CROWDED_CALL_BUDGET ? this.table.get(budgetKey) : undefined;
    if (overflow) return overflow;
    const node = this.create(method, types, world, site, key);
    this.counts.set(budgetKey, count + 1);
    if (count >= (this.nodeCount > (this.options.crowd ?? CROWD) ? CROWDED_CALL_BUDGET : CALL_BUDGET)) {
      node.isShared = true;
      this.table.set(budgetKey, node);
    } else if (!known) {
      this.table.set(key, node);
    }
    return node;
  }

  /** Recursion on types that already existed ends by itself. Only types built on the way must be folded. */
  private ancestorFor(
    site: CallSite,
    method: Method,
    types: readonly Type[],
    world: World,
    key: string,
  ): Node | undefined {
    const { caller } = site;
    const fits = (node: Node): boolean => node.method === method && node.world === world;
    if (fits(caller) && types.every((type, index) => isWithin(type, caller.parameters[index].type))) return caller;
    const newest = Math.max(-1, ...types.map((type) => type.reduce((id, atom) => Math.max(id, find(atom).id), -1)));
    const outgrown: Node[] = [];
    for (let node: Node | undefined = caller; node; node = node.parent) {
      if (!fits(node)) continue;
      if (keyOf(method, typesOf(node), world) === key) return node;
      // A `map` inside another's callback is no recursion.
      if (isLibrary(method.span) && node.origin !== originOf(site)) continue;
      if (newest < node.birth || types.some((type, index) => descends(node, index, type))) continue;
      if (typesOf(node).every((type, index) => areAlike(type, types[index]))) return node;
      outgrown.push(node);
    }
    return outgrown.length >= GROWTH_BUDGET ? outgrown[0] : undefined;
  }

  private create(method: Method, types: readonly Type[], world: World, site: CallSite | undefined, key: string): Node {
    const node: Node = {
      id: this.nodeCount++,
      method,
      outline: this.outlines.get(method),
      isBridge: this.outlines.get(method)?.world !== undefined,
      world,
      parameters: types.map(newCell),
      result: newCell(NEVER),
      effects: newCell(NEVER),
      inputs: [],
      body: { steps: [], result: undefined },
      warnings: [],
      dicts: [],
      observations: [],
      parent: site?.caller,
      origin: site && originOf(site),
      birth: this.universe.clock,
      key,
      isStale: false,
      isActive: false,
      position: site?.position,
      isShared: false,
      isPrivate: false,
      callees: undefined,
      made: undefined,
      invalidate: () => {
        node.isStale = true;
        this.stale.add(node);
      },
    };
    // What a method has captured is read from its receiver's own slots.
    if (method.receiver) node.parameters[0].isExact = true;
    this.specialised.add(method);
    node.invalidate();
    return node;
  }

  private settle(node: Node): void {
    if (node.isActive || !node.isStale) return;
    node.isActive = true;
    this.depth++;
    const isFirst = node.body.steps.length === 0 && !node.body.result;
    while (node.isStale) {
      node.isStale = false;
      this.stale.delete(node);
      this.analysisCount++;
      elaborate(this, node);
      if (!this.options.isChecking && node.effects.type.length === 0 && hasEffects(node))
        this.universe.grow(node.effects, [TRUE]);
      // Nothing reads a root's result, so it need not hold what the root gave before its types grew.
      if (!node.parent && !this.options.isChecking) node.result.type = node.body.result?.type ?? NEVER;
      else if (node.body.result) this.universe.grow(node.result, node.body.result.type);
    }
    if (isFirst && !node.isShared && !node.method.runsOnce && node.world === 'typed') {
      const isCheapToCopy = node.result.type.length === 1 && this.nodeCount - node.id <= MOST_COPIED_CALLEES;
      node.isPrivate ||= isCheapToCopy && givesOwnContainer(node, node.result.type, 2);
    }
    this.depth--;
    node.isActive = false;
  }

  private solve(): void {
    while (this.stale.size > 0) {
      // Newest first: callees settle before the callers that would otherwise see each stage of them.
      for (const node of [...this.stale].sort((a, b) => b.id - a.id)) this.settle(node);
      if (this.stale.size === 0) this.universe.mergeAlikeLists();
    }
  }
}

function originOf({ caller, span }: CallSite): Span | undefined {
  return isLibrary(span) ? caller.origin : span;
}

function isOwner({ caller, position }: CallSite, node: Node): boolean {
  return node.parent === caller && node.position === position;
}

function typesOf(node: Node): Type[] {
  return node.parameters.map((cell) => cell.type);
}

/** Calls that differ only in which boolean they pass, or outside the library in which tag, share a specialisation. */
function keyOf(method: Method, types: readonly Type[], world: World): string {
  if (world === 'generic') return String(method.id);
  const describe = (type: Type): string =>
    type.every(isBoolean) ? 'boolean' : typeKey(isLibrary(method.span) ? type : withoutTags(type));
  return `${method.id}(${types.map(describe).join(',')})`;
}

/** Whether an argument is another object that existed before, as when a wrapper calls the one that it wraps. */
function descends(ancestor: Node, index: number, [atom, other]: Type): boolean {
  if (
    other ||
    atom.kind !== 'shape' ||
    find(atom).id >= ancestor.birth ||
    isWithin([atom], ancestor.parameters[index].type)
  )
    return false;
  return [...atom.layout.members.values()].some(({ kind }) => kind === 'method');
}

function hasEffects(node: Node): boolean {
  return operationsIn(node.body).some((operation) => {
    if (operation.kind === 'host') return !hostFunction(operation.name).pure;
    if (operation.kind === 'primitive') return operation.name === 'setByte' || operation.name === 'copyBytes';
    if (operation.kind !== 'call')
      return ['fault', 'raise', 'writeCell', 'writeGlobal', 'rescue'].includes(operation.kind);
    addReader(operation.callee.effects, node);
    return operation.callee.effects.type.length > 0;
  });
}

/** Whether two types have the same sorts of atoms, leaving aside terminals such as `null` or `{empty = true}`. */
function areAlike(earlier: Type, later: Type): boolean {
  const isTerminal = (atom: Atom): boolean =>
    atom === NULL ||
    (atom.kind === 'shape' &&
      !atom.layout.members.has(CALL_KEY) &&
      find(atom).slots.every(({ type }) => isKnown(type)));
  const sort = (atom: Atom): string | number =>
    isBoolean(atom) ? 'b' : isText(atom) ? 's' : atom.kind === 'list' ? 'l' : atom.group;
  const sorts = (type: Type): string => [...new Set(type.map(sort))].sort().join();
  if (sorts(earlier) === sorts(later)) return true;
  const [before, after] = [earlier, later].map((type) => type.filter((atom) => !isTerminal(atom)));
  return after.every(({ kind }) => kind === 'shape') && (before.length === 0 || sorts(before) === sorts(after));
}

/** The user's methods can be large, so they are copied only for a list that is still empty. */
function givesOwnContainer(node: Node, type: Type, depth: number): boolean {
  return type.map(find).some((atom) => {
    if (atom.id < node.birth) return false;
    if (atom.kind === 'list') return isLibrary(node.method.span) || atom.item.type.length === 0;
    if (atom.kind !== 'shape') return false;
    return depth > 0 && atom.slots.some((slot) => givesOwnContainer(node, slot.type, depth - 1));
  });
}
