;; Helpers for strings and for the uniform representation.

(func $string.hash (param $text externref) (result i32)
  (local $index i32) (local $length i32) (local $hash i64)
  (local.set $length (call $string.length (local.get $text)))
  (loop $next
    (if (i32.lt_u (local.get $index) (local.get $length))
      (then
        (local.set $hash
          (i64.mul
            (i64.xor
              (i64.add (local.get $hash) (i64.const 1))
              (i64.extend_i32_u (call $string.charCodeAt (local.get $text) (local.get $index))))
            (i64.const 0x100000001b3)))
        (local.set $index (i32.add (local.get $index) (i32.const 1)))
        (br $next))))
  (call $i32.mix (local.get $hash)))

(func $any.equalsUnit (param $value anyref) (param $unit i32) (result i32)
  (if (result i32) (ref.test (ref i31) (local.get $value))
    (then (i32.eq (i31.get_u (ref.cast (ref i31) (local.get $value))) (local.get $unit)))
    (else (i32.const 0))))
