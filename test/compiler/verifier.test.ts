// The IR verifier accepts a sound function, and refuses each kind of fault.

import { expect, test } from 'vitest';
import { Builder, newFunc } from '../../src/ir/builder.ts';
import { newBlock } from '../../src/ir/nodes.ts';
import { verify } from '../../src/ir/verify.ts';

function verifying(build) {
  const func = newFunc('f', ['f64', 'i32'], ['f64']);
  build(new Builder(func.entry), ...func.entry.parameters);
  return () => verify({ exports: new Map([['f', func]]), tracksSharing: false }, 'a pass');
}

test('a sound function', () => {
  const run = verifying((builder, x, flag) =>
    builder.return(
      builder.choose(
        flag,
        ['f64'],
        () => [builder.primitive('f64.neg', x)],
        () => [x],
      ),
    ),
  );
  expect(run).not.toThrow();
});

test('an operand of the wrong type', () => {
  const run = verifying((builder, x, flag) => builder.return([builder.primitive('f64.add', x, flag)]));
  expect(run).toThrow('invalid IR after a pass: b0: the operands of primitive f64.add do not fit');
});

test('a result of the wrong type', () => {
  expect(verifying((builder, _, flag) => builder.return([flag]))).toThrow('the return does not fit');
});

test('a value from another arm', () => {
  const run = verifying((builder, x, flag) => {
    const inArm = [];
    builder.when(flag, () => {
      inArm.push(builder.primitive('f64.neg', x));
      builder.return([x]);
    });
    builder.return(inArm);
  });
  expect(run).toThrow('a value is used where it is not defined');
});

test('a loop with two entries', () => {
  const run = verifying((builder, _, flag) => {
    const [yes, no] = [newBlock(), newBlock()];
    builder.end({ kind: 'branch', args: [flag], yes, no });
    new Builder(yes).jump(no);
    new Builder(no).jump(yes);
  });
  expect(run).toThrow('a loop has two entries');
});
