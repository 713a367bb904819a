// Emits the fast paths of list operations. wat/lists.wat has the slow ones, and explains the layout.

import type { Instruction, ListOperation, Op } from '../ir/nodes.ts';
import type { Declarations } from './declarations.ts';
import type { Locals } from './locals.ts';

/** `uses` has all that the program does to lists of this type. What it never does needs no checking for. */
export function emitList(
  { args, results }: Instruction,
  { name, list, isOwned, isGuarded, unchanged }: Extract<Op, { kind: 'list' }>,
  uses: ReadonlySet<ListOperation>,
  declarations: Declarations,
  locals: Locals,
): string {
  const type = declarations.heap(list);
  const helper = (suffix: string): string => declarations.helper(`${type.slice(1)}.${suffix}`);
  const array = helper('array');
  const operands = args.map((arg) => locals.get(arg));
  const [first, second] = operands;
  const own = locals.scratch(`(ref null ${type})`, 'list');
  const place = locals.scratch('i32', 'place');
  const target = `(local.get ${own})`;

  const field = (key: string, of = target): string => `(struct.get ${type} $${key} ${of})`;
  const setField = (key: string, value: string): string => `(struct.set ${type} $${key} ${target} ${value})`;
  const plus = (a: string, b: number): string => (b === 0 ? a : `(i32.add ${a} (i32.const ${b}))`);
  const scaled = (index: string): string => (list.width === 1 ? index : `(i32.mul ${index} (i32.const ${list.width}))`);
  const slotOf = (index: string): string =>
    scaled(uses.has('slice') || uses.has('prepend') ? `(i32.add ${field('start')} ${index})` : index);
  const store = (values: readonly string[], items = field('items')): string =>
    values
      .map((value, index) =>
        unchanged?.[index] ? '' : `(array.set ${array} ${items} ${plus(`(local.get ${place})`, index)} ${value})`,
      )
      .join('\n');
  const make = (items: string, length: string): string =>
    `(struct.new ${type} ${items} (i32.const 0) ${length} ${declarations.freshVersion(type)})`;
  const isShared = `(i32.eqz (ref.is_null ${field('version')}))`;
  const prepare = (slowPath: string, lacksRoom?: string, extra = ''): string => {
    const condition = isOwned ? lacksRoom : lacksRoom ? `(i32.or ${isShared} ${lacksRoom})` : isShared;
    const slow =
      condition && `(if ${condition} (then (local.set ${own} (call ${helper(slowPath)} ${target} ${extra}))))`;
    return `(local.set ${own} ${first}) ${slow ?? ''}`;
  };
  const give = (): string => locals.set(results[0], target);

  switch (name) {
    case 'of': {
      const length = `(i32.const ${operands.length / list.width})`;
      if (operands.length === 0) return locals.set(results[0], make(`(global.get ${helper('nothing')})`, length));
      return locals.set(
        results[0],
        make(`(array.new_fixed ${array} ${operands.length} ${operands.join(' ')})`, length),
      );
    }
    case 'withCapacity':
      return locals.set(results[0], make(`(call ${helper('allocate')} ${first})`, '(i32.const 0)'));
    case 'filled':
      if (list.width === 1)
        return locals.set(results[0], make(`(call ${helper('array.new')} ${second} ${first})`, first));
      return `(local.set ${own} ${make(`(call ${helper('allocate')} ${first})`, first)}) (local.set ${place} (i32.const 0))
        (loop $fill (if (i32.lt_u (local.get ${place}) (array.len ${field('items')}))
          (then ${store(operands.slice(1))} (local.set ${place} ${plus(`(local.get ${place})`, list.width)}) (br $fill))))
        ${give()}`;
    case 'length':
      return locals.set(results[0], field('length', first));
    case 'at': {
      const isChanged = uses.has('set') || uses.has('prepend') || uses.has('append');
      const canBeSlow = isChanged && !isOwned && (uses.has('share') || !declarations.tracksSharing);
      const index = `(local.get ${place})`;
      const locate =
        (): string => `(if ${isShared} (then (if (struct.get ${helper('version')} $slow ${field('version')}) (then
        (local.set ${own} (call ${helper('locate')} ${target} ${index}))
        (local.set ${place} (i32.add ${index} (i32.sub ${field('length')} ${field('length', first)})))))))`;
      const read = (offset: number): string =>
        `(array.get${list.isPacked ? '_u' : ''} ${array} ${field('items')} ${plus(index, offset)})`;
      const code = `(local.set ${own} ${first}) (local.set ${place} ${second}) ${canBeSlow ? locate() : ''}
        (local.set ${place} ${slotOf(index)}) ${results.map((result, offset) => (locals.isUsed(result) ? locals.set(result, read(offset)) : '')).join('\n')}`;
      return isGuarded ? `(if (i32.lt_u ${second} ${field('length', first)}) (then ${code}))` : code;
    }
    case 'set':
      return `${prepare('prepareSet', undefined, second)} (local.set ${place} ${slotOf(second)}) ${store(operands.slice(2))} ${give()}`;
    case 'append': {
      const isFull = `(i32.ge_u ${slotOf(field('length'))} (array.len ${field('items')}))`;
      return `${prepare(isOwned ? 'growAfter' : 'prepareAppend', isFull)} (local.set ${place} ${slotOf(field('length'))})
        ${store(operands.slice(1))} ${setField('length', plus(field('length'), 1))} ${give()}`;
    }
    case 'prepend':
      return `${prepare(isOwned ? 'growBefore' : 'preparePrepend', `(i32.eqz ${field('start')})`)}
        ${setField('start', plus(field('start'), -1))} ${setField('length', plus(field('length'), 1))}
        (local.set ${place} ${scaled(field('start'))}) ${store(operands.slice(1))} ${give()}`;
    case 'slice':
      return locals.set(results[0], `(call ${helper(isOwned ? 'narrow' : 'slice')} ${operands.join(' ')})`);
    case 'own':
      return `${prepare('copy', undefined, '(i32.const 0) (i32.const 0)')} ${give()}`;
    case 'isOwned':
      return locals.set(results[0], `(ref.is_null ${field('version', first)})`);
    case 'claim':
      return locals.set(results[0], first);
    case 'share': {
      const mark = `(if (ref.is_null ${field('version')}) (then ${setField('version', `(global.get ${helper('alone')})`)}))`;
      return `(local.set ${own} ${first}) ${args[0].type === list.ref ? mark : `(if (i32.eqz (ref.is_null ${target})) (then ${mark}))`}`;
    }
  }
}
