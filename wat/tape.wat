;; The tape: a linear memory through which numbers cross to and from JavaScript in bulk.
;;
;; A host function with the name of one of these is called here, and not imported. A module that calls one exports its
;; memory as `tape`. Scanning a text uses the same bytes, so no scan may start while the tape holds numbers.

(global $tape.cursor (mut i32) (i32.const 0))

(type $tape.numbers (array (mut f64)))
(global $tape.tooLong (mut (ref null $tape.numbers)) (ref.null none))

(func $rewindTape
  (global.set $tape.cursor (i32.const 0)))

(func $readTape (result f64)
  (local $at i32)
  (global.set $tape.cursor (i32.add (local.tee $at (global.get $tape.cursor)) (i32.const 8)))
  (f64.load (local.get $at)))

(func $writeTape (param $value f64)
  (if (i32.ge_u (i32.shr_u (global.get $tape.cursor) (i32.const 16)) (memory.size)) (then (call $tape.grow)))
  (f64.store (global.get $tape.cursor) (local.get $value))
  (global.set $tape.cursor (i32.add (global.get $tape.cursor) (i32.const 8))))

;; If the memory cannot double, asking for more than any engine has makes it report a list that is too long.
(func $tape.grow
  (if (i32.lt_s (memory.grow (memory.size)) (i32.const 0))
    (then (global.set $tape.tooLong (array.new_default $tape.numbers (i32.const 0x7fffffff))))))
