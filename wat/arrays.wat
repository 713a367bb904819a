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

;; For an array of bytes: copies `count` code units from the start of linear memory, where the host has put them. Each
;; unit of a longer UTF-8 sequence becomes 255. The bytes 128 and 255 start no sequence, and are copied as they are.
(func $ARRAY.load (param $array (ref null $ARRAY)) (param $at i32) (param $count i32)
  (local $from i32) (local $byte i32) (local $end i32)
  (local.set $end (i32.add (local.get $at) (local.get $count)))
  (loop $next
    (if (i32.lt_u (local.get $at) (local.get $end))
      (then
        (local.set $byte (i32.load8_u (local.get $from)))
        (if (i32.lt_u (i32.sub (local.get $byte) (i32.const 129)) (i32.const 126))
          (then
            (if (i32.ge_u (local.get $byte) (i32.const 0xf0))
              (then
                (array.set $ARRAY (local.get $array) (local.get $at) (i32.const 255))
                (local.set $at (i32.add (local.get $at) (i32.const 1)))))
            ;; As many bytes as the first has ones in front.
            (local.set $from
              (i32.add (local.get $from) (i32.sub (i32.clz (i32.xor (local.get $byte) (i32.const 255))) (i32.const 25))))
            (local.set $byte (i32.const 255))))
        (array.set $ARRAY (local.get $array) (local.get $at) (local.get $byte))
        (local.set $from (i32.add (local.get $from) (i32.const 1)))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (br $next)))))
