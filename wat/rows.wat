;; Added to lists.wat for a list that lends its items, which are lists of the type ROW.

;; The items of a copy are in two lists.
(func $LIST.shareItems (param $list (ref $LIST)) (result (ref $LIST))
  (local $row (ref null $ROW)) (local $index i32)
  (loop $rows
    (if (i32.lt_u (local.get $index) (struct.get $LIST $length (local.get $list)))
      (then
        (local.set $row
          (array.get $LIST.array (struct.get $LIST $items (local.get $list))
            (i32.add (struct.get $LIST $start (local.get $list)) (local.get $index))))
        (if (ref.is_null (struct.get $ROW $version (local.get $row)))
          (then (struct.set $ROW $version (local.get $row) (global.get $ROW.alone))))
        (local.set $index (i32.add (local.get $index) (i32.const 1)))
        (br $rows))))
  (local.get $list))
