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

;; The code point of a text that is just one, or else -1, as for null.
(func $string.solePoint (param $text externref) (result i32)
  (local $length i32) (local $lead i32) (local $trail i32)
  (if (ref.is_null (local.get $text)) (then (return (i32.const -1))))
  (local.set $length (call $string.length (local.get $text)))
  (if (i32.gt_u (i32.sub (local.get $length) (i32.const 1)) (i32.const 1)) (then (return (i32.const -1))))
  (local.set $lead (call $string.charCodeAt (local.get $text) (i32.const 0)))
  (if (i32.eq (local.get $length) (i32.const 1)) (then (return (local.get $lead))))
  (local.set $lead (i32.sub (local.get $lead) (i32.const 0xd800)))
  (local.set $trail (i32.sub (call $string.charCodeAt (local.get $text) (i32.const 1)) (i32.const 0xdc00)))
  (select
    (i32.add (i32.or (i32.shl (local.get $lead) (i32.const 10)) (local.get $trail)) (i32.const 0x10000))
    (i32.const -1)
    (i32.lt_u (i32.or (local.get $lead) (local.get $trail)) (i32.const 0x400))))

;; Its length, up to 0x7fff, above its first code unit. It is 0 for null and for the empty string.
(func $string.switchKey (param $text externref) (result i32)
  (local $length i32)
  (if (ref.is_null (local.get $text)) (then (return (i32.const 0))))
  (if (i32.eqz (local.tee $length (call $string.length (local.get $text)))) (then (return (i32.const 0))))
  (i32.or
    (i32.shl (select (local.get $length) (i32.const 0x7fff) (i32.lt_u (local.get $length) (i32.const 0x7fff))) (i32.const 16))
    (call $string.charCodeAt (local.get $text) (i32.const 0))))

(type $string.table (array (mut externref)))
(global $string.characters (ref $string.table) (array.new_default $string.table (i32.const 256)))

;; Engines leave their fast code to make a string of one character, so the usual ones are kept.
(func $string.character (param $code i32) (result externref)
  (local $text externref)
  (if (i32.ge_u (local.get $code) (i32.const 256)) (then (return (call $string.fromCodePoint (local.get $code)))))
  (if (ref.is_null (local.tee $text (array.get $string.table (global.get $string.characters) (local.get $code))))
    (then
      (array.set $string.table (global.get $string.characters) (local.get $code)
        (local.tee $text (call $string.fromCodePoint (local.get $code))))))
  (local.get $text))

;; The number of a unit, or -1 for any other value.
(func $any.compactUnit (param $value anyref) (result i32)
  (if (result i32) (ref.test (ref i31) (local.get $value))
    (then (i31.get_u (ref.cast (ref i31) (local.get $value))))
    (else (i32.const -1))))

(func $any.equalsUnit (param $value anyref) (param $unit i32) (result i32)
  (if (result i32) (ref.test (ref i31) (local.get $value))
    (then (i32.eq (i31.get_u (ref.cast (ref i31) (local.get $value))) (local.get $unit)))
    (else (i32.const 0))))
