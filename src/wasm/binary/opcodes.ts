// The bytes of Wasm's instructions and types, by their names in the text format.

const table = new Map<string, readonly number[]>();
export const OPCODES: ReadonlyMap<string, readonly number[]> = table;

/** Instructions with consecutive codes. A name with no dot takes the type of the one before. */
function run(prefix: readonly number[], first: number, names: string): void {
  let type = '';
  for (const [offset, name] of names.split(/\s+/).entries()) {
    const dot = name.indexOf('.') + 1;
    if (dot > 0) type = name.slice(0, dot);
    table.set(type + name.slice(dot), [...prefix, first + offset]);
  }
}

const INTEGER_TESTS = 'eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u';
const FLOAT_TESTS = 'eq ne lt gt le ge';
const INTEGER_ARITHMETIC = 'clz ctz popcnt add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr';
const FLOAT_ARITHMETIC = 'abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign';
const TRUNCATIONS = 'trunc_f32_s trunc_f32_u trunc_f64_s trunc_f64_u';
const SATURATIONS = 'trunc_sat_f32_s trunc_sat_f32_u trunc_sat_f64_s trunc_sat_f64_u';
const CONVERSIONS = 'convert_i32_s convert_i32_u convert_i64_s convert_i64_u';

run([], 0x00, 'unreachable nop block loop if else try catch throw');
run([], 0x0b, 'end br br_if br_table return call call_indirect return_call');
run([], 0x1a, 'drop select select_typed');
run([], 0x20, 'local.get set tee global.get set');
run(
  [],
  0x28,
  `i32.load i64.load f32.load f64.load i32.load8_s load8_u load16_s load16_u
  i64.load8_s load8_u load16_s load16_u load32_s load32_u
  i32.store i64.store f32.store f64.store i32.store8 store16 i64.store8 store16 store32 memory.size grow`,
);
run(
  [],
  0x41,
  `i32.const i64.const f32.const f64.const
  i32.${INTEGER_TESTS} i64.${INTEGER_TESTS} f32.${FLOAT_TESTS} f64.${FLOAT_TESTS}
  i32.${INTEGER_ARITHMETIC} i64.${INTEGER_ARITHMETIC} f32.${FLOAT_ARITHMETIC} f64.${FLOAT_ARITHMETIC}
  i32.wrap_i64 ${TRUNCATIONS} i64.extend_i32_s extend_i32_u ${TRUNCATIONS}
  f32.${CONVERSIONS} demote_f64 f64.${CONVERSIONS} promote_f32
  i32.reinterpret_f32 i64.reinterpret_f64 f32.reinterpret_i32 f64.reinterpret_i64
  i32.extend8_s extend16_s i64.extend8_s extend16_s extend32_s`,
);
run([], 0xd0, 'ref.null is_null func eq as_non_null');
run([0xfc], 0, `i32.${SATURATIONS} i64.${SATURATIONS}`);
run(
  [0xfb],
  0,
  `struct.new new_default get get_s get_u set
  array.new new_default new_fixed new_data new_elem get get_s get_u set len fill copy init_data init_elem
  ref.test test_null cast cast_null`,
);
run([0xfb], 24, 'br_on_cast br_on_cast_fail any.convert_extern extern.convert_any ref.i31 i31.get_s get_u');

export const TYPE_CODES = {
  i32: 0x7f,
  i64: 0x7e,
  f64: 0x7c,
  i8: 0x78,
  i16: 0x77,
  // As the type of a value, each of these is the reference that may be null.
  none: 0x71,
  extern: 0x6f,
  any: 0x6e,
  eq: 0x6d,
  i31: 0x6c,

  ref: 0x64,
  nullable: 0x63,
  func: 0x60,
  struct: 0x5f,
  array: 0x5e,
  rec: 0x4e,
  /** Of a block that gives nothing. */
  empty: 0x40,
} as const;
