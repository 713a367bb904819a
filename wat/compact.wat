;; Added to lists.wat. Code that prefers size calls these, where other code has the same steps in line. They serve lists
;; whose items are each one whole element.

(func $LIST.compactAt (param $list (ref null $LIST)) (param $index i32) (result ITEM)
  (local $found (ref null $LIST))
  (local.set $found (local.get $list))
  (if (call $LIST.isSlow (local.get $list))
    (then (local.set $found (call $LIST.locate (local.get $list) (local.get $index)))))
  (array.get $LIST.array (struct.get $LIST $items (local.get $found))
    (i32.add
      (i32.add (struct.get $LIST $start (local.get $found)) (local.get $index))
      (i32.sub (struct.get $LIST $length (local.get $found)) (struct.get $LIST $length (local.get $list))))))

(func $LIST.compactSet (param $list (ref null $LIST)) (param $index i32) (param $item ITEM) (result (ref null $LIST))
  (if (i32.eqz (ref.is_null (struct.get $LIST $version (local.get $list))))
    (then (local.set $list (call $LIST.prepareSet (local.get $list) (local.get $index)))))
  (array.set $LIST.array (struct.get $LIST $items (local.get $list))
    (i32.add (struct.get $LIST $start (local.get $list)) (local.get $index)) (local.get $item))
  (local.get $list))

(func $LIST.compactAppend (param $list (ref null $LIST)) (param $item ITEM) (result (ref null $LIST))
  (if
    (i32.or
      (i32.eqz (ref.is_null (struct.get $LIST $version (local.get $list))))
      (i32.ge_u
        (i32.add (struct.get $LIST $start (local.get $list)) (struct.get $LIST $length (local.get $list)))
        (array.len (struct.get $LIST $items (local.get $list)))))
    (then (local.set $list (call $LIST.prepareAppend (local.get $list)))))
  (array.set $LIST.array (struct.get $LIST $items (local.get $list))
    (i32.add (struct.get $LIST $start (local.get $list)) (struct.get $LIST $length (local.get $list))) (local.get $item))
  (struct.set $LIST $length (local.get $list) (i32.add (struct.get $LIST $length (local.get $list)) (i32.const 1)))
  (local.get $list))

(func $LIST.compactShare (param $list (ref null $LIST))
  (if (ref.is_null (local.get $list)) (then (return)))
  (if (ref.is_null (struct.get $LIST $version (local.get $list)))
    (then (struct.set $LIST $version (local.get $list) (global.get $LIST.alone)))))
