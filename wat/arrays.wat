;; Makes arrays. This is a template: ARRAY is the array's type, and VALUE the type of an element in a local.

(global $ARRAY.warmUp (mut i32) (i32.const 0x100000))

(func $ARRAY.new (param $value VALUE) (param $count i32) (result (ref $ARRAY))
  (if (result (ref $ARRAY)) (i32.lt_u (local.get $count) (i32.const 0x1000))
    (then (array.new $ARRAY (local.get $value) (local.get $count)))
    (else (call $ARRAY.newLarge (local.get $value) (local.get $count)))))

;; Unoptimised code fills an array several times more slowly, and V8 does not count that as time spent in a function.
;; So until this one has surely been optimised, it runs an idle loop that does count.
(func $ARRAY.newLarge (param $value VALUE) (param $count i32) (result (ref $ARRAY))
  (local $turns i32)
  (local.set $turns (local.get $count))
  (loop $idle
    (if (i32.and (i32.gt_s (global.get $ARRAY.warmUp) (i32.const 0)) (i32.gt_s (local.get $turns) (i32.const 0)))
      (then
        (global.set $ARRAY.warmUp (i32.sub (global.get $ARRAY.warmUp) (i32.const 1)))
        (local.set $turns (i32.sub (local.get $turns) (i32.const 1)))
        (br $idle))))
  (array.new $ARRAY (local.get $value) (local.get $count)))

;; For an array of bytes: copies from the start of linear memory, where the host has put them.
(func $ARRAY.load (param $array (ref null $ARRAY)) (param $at i32) (param $count i32)
  (local $index i32)
  (loop $next
    (if (i32.lt_u (local.get $index) (local.get $count))
      (then
        (array.set $ARRAY (local.get $array) (i32.add (local.get $at) (local.get $index)) (i32.load8_u (local.get $index)))
        (local.set $index (i32.add (local.get $index) (i32.const 1)))
        (br $next)))))
