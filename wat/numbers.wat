;; Arithmetic that Wasm has no instruction for. This file uses nothing past Wasm 2.0, so wabt can assemble it too.

;; The remainder with the sign of $a, as JavaScript's `%`.
(func $f64.rem (param $a f64) (param $b f64) (result f64)
  (local $x i32) (local $y i32)
  (local.set $x (i32.trunc_sat_f64_s (local.get $a)))
  (local.set $y (i32.trunc_sat_f64_s (local.get $b)))
  (if (i32.and
        (i32.and (i32.gt_s (local.get $x) (i32.const 0)) (i32.gt_s (local.get $y) (i32.const 0)))
        (i32.and
          (f64.eq (f64.convert_i32_s (local.get $x)) (local.get $a))
          (f64.eq (f64.convert_i32_s (local.get $y)) (local.get $b))))
    (then (return (f64.convert_i32_s (i32.rem_u (local.get $x) (local.get $y))))))
  (call $f64.remExactly (local.get $a) (local.get $b)))

;; Long division in binary. Every doubling, halving and subtraction here is exact.
(func $f64.remExactly (param $a f64) (param $b f64) (result f64)
  (local $rest f64) (local $divisor f64) (local $step f64)
  (local.set $rest (f64.abs (local.get $a)))
  (local.set $divisor (f64.abs (local.get $b)))
  (if (i32.eqz (i32.and (f64.lt (local.get $rest) (f64.const inf)) (f64.gt (local.get $divisor) (f64.const 0))))
    (then (return (f64.const nan))))
  (if (f64.lt (local.get $rest) (local.get $divisor)) (then (return (local.get $a))))
  (if (i32.and
        (f64.lt (local.get $rest) (f64.const 0x1p63))
        (i32.and
          (f64.eq (f64.trunc (local.get $rest)) (local.get $rest))
          (f64.eq (f64.trunc (local.get $divisor)) (local.get $divisor))))
    (then
      (return
        (f64.copysign
          (f64.convert_i64_s (i64.rem_u (i64.trunc_sat_f64_s (local.get $rest)) (i64.trunc_sat_f64_s (local.get $divisor))))
          (local.get $a)))))
  (local.set $step (local.get $divisor))
  (loop $double
    (if (f64.le (f64.add (local.get $step) (local.get $step)) (local.get $rest))
      (then
        (local.set $step (f64.add (local.get $step) (local.get $step)))
        (br $double))))
  (loop $halve
    (if (f64.ge (local.get $rest) (local.get $step))
      (then (local.set $rest (f64.sub (local.get $rest) (local.get $step)))))
    (if (f64.gt (local.get $step) (local.get $divisor))
      (then
        (local.set $step (f64.mul (local.get $step) (f64.const 0.5)))
        (br $halve))))
  (f64.copysign (local.get $rest) (local.get $a)))

;; The low 32 bits of the whole part, as JavaScript's `>>> 0`. Infinity becomes NaN on the way, and so 0.
(func $i32.wrap_f64 (param $x f64) (result i32)
  (if (i32.eqz (f64.lt (f64.abs (local.get $x)) (f64.const 0x1p63)))
    (then
      (local.set $x
        (f64.sub (local.get $x) (f64.mul (f64.trunc (f64.mul (local.get $x) (f64.const 0x1p-32))) (f64.const 0x1p32))))))
  (i32.wrap_i64 (i64.trunc_sat_f64_s (local.get $x))))

;; Spreads 64 bits over a hash of 30.
(func $i32.mix (param $bits i64) (result i32)
  (local.set $bits (i64.xor (local.get $bits) (i64.shr_u (local.get $bits) (i64.const 32))))
  (local.set $bits (i64.mul (local.get $bits) (i64.const 0x9e3779b97f4a7c15)))
  (local.set $bits (i64.xor (local.get $bits) (i64.shr_u (local.get $bits) (i64.const 29))))
  (i32.wrap_i64 (i64.shr_u (i64.mul (local.get $bits) (i64.const 0x9e3779b97f4a7c15)) (i64.const 34))))

;; Adding 0 turns -0 into 0, which it equals. All NaNs hash alike, so that a hash function may give one.
(func $i32.hash_f64 (param $x f64) (result i32)
  (select
    (call $i32.mix (i64.reinterpret_f64 (f64.add (local.get $x) (f64.const 0))))
    (i32.const 0)
    (f64.eq (local.get $x) (local.get $x))))

(func $i32.combineHashes (param $a i32) (param $b i32) (result i32)
  (call $i32.mix (i64.or (i64.shl (i64.extend_i32_u (local.get $a)) (i64.const 32)) (i64.extend_i32_u (local.get $b)))))

;; These two never trap, since the optimiser may run them ahead of the test of the divisor. Dividing by -1 wraps.
(func $int64.divide (param $a i64) (param $b i64) (result i64)
  (if (result i64) (i64.le_u (i64.add (local.get $b) (i64.const 1)) (i64.const 1))
    (then (i64.mul (local.get $a) (local.get $b)))
    (else (i64.div_s (local.get $a) (local.get $b)))))

(func $int64.remainder (param $a i64) (param $b i64) (result i64)
  (if (result i64) (i64.eqz (local.get $b))
    (then (i64.const 0))
    (else (i64.rem_s (local.get $a) (local.get $b)))))

(func $int64.toNumber (param $a i64) (result f64)
  (f64.convert_i64_s (local.get $a)))
