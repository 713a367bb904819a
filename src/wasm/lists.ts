// Emits the fast paths of list operations. wat/lists.wat has the slow ones, and explains the layout.

import { type Instruction, listTypeOf, type Op } from '../ir/nodes.ts';
import {
  type Code,
  call,
  choose,
  END,
  type Entity,
  getLocal,
  i32,
  NOTHING,
  newLabel,
  op,
  open,
  opWith,
  setLocal,
  unsigned,
  when,
} from './binary/code.ts';
import { fieldIndex } from './helpers.ts';
import type { Emission } from './instructions.ts';
import { MOST_FIXED_ELEMENTS } from './limits.ts';

const plus = (a: Code, b: number): Code => (b === 0 ? a : op('i32.add', a, i32(b)));

export function emitList(
  { args, results }: Instruction,
  { name, list, isOwned, isGuarded, unchanged }: Extract<Op, { kind: 'list' }>,
  emission: Emission,
): Code {
  const { declarations, locals } = emission;
  const { listUses } = declarations;
  const type = declarations.heap(list);
  const helper = (suffix: string): Entity => declarations.helpers.use(`${type.name}.${suffix}`);
  const array = helper('array');
  const operands = emission.getAll(args);
  const [first, second] = operands;

  /** The list that is worked on: the operand, until a slow path may have put another in its place. */
  let target = first;
  const hold = (code: Code): Code => {
    target = getLocal(locals.scratch(list.ref));
    return setLocal(locals.scratch(list.ref), code);
  };
  const place = (): Code => getLocal(locals.scratch('i32'));
  const setPlace = (code: Code): Code => setLocal(locals.scratch('i32'), code);
  const give = (code = target): Code => emission.set(results[0], code);

  const field = (key: string, of = target): Code => opWith('struct.get', [type, fieldIndex(key)], of);
  const setField = (key: string, value: Code): Code => opWith('struct.set', [type, fieldIndex(key)], target, value);
  const scaled = (index: Code): Code => (list.width === 1 ? index : op('i32.mul', index, i32(list.width)));
  const slotOf = (index: Code): Code =>
    scaled(listUses.canBeOffset(list) ? op('i32.add', field('start'), index) : index);
  /** Gives the code that finds a slot, and the code for each part of the item there. */
  const slotsFrom = (slot: Code): [Code, (part: number) => Code] =>
    list.width === 1 ? [NOTHING, () => slot] : [setPlace(slot), (part) => plus(place(), part)];
  const store = (slot: Code, values: readonly Code[]): Code => {
    const [find, slotAt] = slotsFrom(slot);
    const write = (value: Code, part: number): Code =>
      unchanged?.[part] ? NOTHING : opWith('array.set', array, field('items'), slotAt(part), value);
    return [find, values.map(write)];
  };
  const make = (items: Code, length: Code): Code =>
    opWith('struct.new', type, items, i32(0), length, declarations.freshVersion(type));
  const isAlone = (): Code => op('ref.is_null', field('version'));
  const isShared = (): Code => op('i32.eqz', isAlone());
  const prepare = (slowPath: string, lacksRoom?: Code, ...extra: Code[]): Code => {
    const condition = isOwned ? lacksRoom : lacksRoom ? op('i32.or', isShared(), lacksRoom) : isShared();
    if (condition === undefined) return NOTHING;
    return [hold(first), when(emission.rarely(condition), hold(call(helper(slowPath), first, extra)))];
  };

  if (emission.prefersSize) {
    const isSimple = list.width === 1 && !list.isPacked && !isOwned && !isGuarded && !unchanged;
    if (name === 'share' && args[0].definition?.op.kind !== 'const') return call(helper('compactShare'), first);
    if (name === 'at' && isSimple && listUses.canBeSlow(list)) return give(call(helper('compactAt'), operands));
    if (name === 'set' && isSimple) return give(call(helper('compactSet'), operands));
    if (name === 'append' && isSimple) return give(call(helper('compactAppend'), operands));
  }

  switch (name) {
    case 'of': {
      const length = i32(operands.length / list.width);
      if (operands.length > MOST_FIXED_ELEMENTS) {
        const empty = hold(make(call(helper('allocate'), length), length));
        return [
          empty,
          operands.map((value, slot) => opWith('array.set', array, field('items'), i32(slot), value)),
          give(),
        ];
      }
      const items =
        operands.length === 0
          ? opWith('global.get', helper('nothing'))
          : opWith('array.new_fixed', [array, unsigned(operands.length)], operands);
      return give(make(items, length));
    }
    case 'withCapacity':
      return give(make(call(helper('allocate'), first), i32(0)));
    case 'blank':
      return give(make(call(helper('allocate'), first), first));
    case 'put':
      return [store(scaled(second), operands.slice(2)), give()];
    case 'reuse': {
      const source = declarations.heap(listTypeOf(args[0]) ?? list);
      const length = opWith('struct.get', [source, fieldIndex('length')], first);
      const blank = make(call(helper('allocate'), length), length);
      const isFree = op('i32.and', isAlone(), op('i32.eqz', field('start')));
      const isAlike = source === type && !list.lendsItems;
      return [
        give(isAlike ? choose(declarations.type(list.ref), isFree, first, blank) : blank),
        emission.set(results[1], first),
      ];
    }
    case 'settle':
      return give(call(helper('settle'), operands));
    case 'header': {
      const parts = [() => field('items'), () => field('start'), () => call(helper('isSlow'), first)];
      return results.map((result, part) => (locals.has(result) ? emission.set(result, parts[part]()) : NOTHING));
    }
    case 'filled': {
      if (list.width === 1) return give(make(call(helper('array.new'), second, first), first));
      const fill = newLabel();
      return [
        hold(make(call(helper('allocate'), first), first)),
        setPlace(i32(0)),
        open('loop', fill),
        when(
          op('i32.lt_u', place(), op('array.len', field('items'))),
          store(place(), operands.slice(1)),
          setPlace(plus(place(), list.width)),
          opWith('br', fill),
        ),
        END,
        give(),
      ];
    }
    case 'length':
      return give(field('length'));
    case 'at': {
      const canBeSlow = !isOwned && listUses.canBeSlow(list);
      const locate = (): Code => [
        hold(first),
        setPlace(second),
        when(
          isShared(),
          when(
            emission.rarely(opWith('struct.get', [helper('version'), fieldIndex('slow')], field('version'))),
            hold(call(helper('locate'), first, second)),
            setPlace(op('i32.add', second, op('i32.sub', field('length'), field('length', first)))),
          ),
        ),
      ];
      const located = canBeSlow ? locate() : NOTHING;
      const [find, slotAt] = slotsFrom(slotOf(canBeSlow ? place() : second));
      const read = (part: number): Code =>
        opWith(list.isPacked ? 'array.get_u' : 'array.get', array, field('items'), slotAt(part));
      const reads = results.map((result, part) => (locals.has(result) ? emission.set(result, read(part)) : NOTHING));
      const code = [located, find, reads];
      return isGuarded ? when(op('i32.lt_u', second, field('length', first)), code) : code;
    }
    case 'set':
      return [prepare('prepareSet', undefined, second), store(slotOf(second), operands.slice(2)), give()];
    case 'append': {
      const isFull = op('i32.ge_u', slotOf(field('length')), op('array.len', field('items')));
      return [
        prepare(isOwned ? 'growAfter' : 'prepareAppend', isFull),
        store(slotOf(field('length')), operands.slice(1)),
        setField('length', plus(field('length'), 1)),
        give(),
      ];
    }
    case 'prepend':
      return [
        prepare(isOwned ? 'growBefore' : 'preparePrepend', op('i32.eqz', field('start'))),
        setField('start', plus(field('start'), -1)),
        setField('length', plus(field('length'), 1)),
        store(scaled(field('start')), operands.slice(1)),
        give(),
      ];
    case 'slice':
      return give(call(helper(isOwned ? 'narrow' : 'slice'), operands));
    case 'own':
      return [prepare('copy', undefined, i32(0), i32(0)), give()];
    case 'isOwned':
      return give(isAlone());
    case 'claim':
      return give();
    case 'share': {
      if (args[0].definition?.op.kind === 'const') return NOTHING;
      const mark = when(isAlone(), setField('version', opWith('global.get', helper('alone'))));
      return args[0].type === list.ref ? mark : when(op('i32.eqz', op('ref.is_null', first)), mark);
    }
  }
}
