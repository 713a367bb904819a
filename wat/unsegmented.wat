;; Added to lists.wat where nothing prepends to a shared list. No version then has a rest, so a slow list is a stale one.

(func $LIST.restOf (param $list (ref null $LIST)) (result (ref null $LIST))
  (ref.null none))

(func $LIST.ownCount (param $list (ref null $LIST)) (result i32)
  (struct.get $LIST $length (local.get $list)))

(func $LIST.rejoin (param $list (ref null $LIST)))

(func $LIST.locate (param $list (ref null $LIST)) (param $index i32) (result (ref null $LIST))
  (if (result (ref null $LIST)) (call $LIST.isSlow (local.get $list))
    (then (call $LIST.locateStale (local.get $list) (local.get $index)))
    (else (local.get $list))))

(func $LIST.refresh (param $list (ref null $LIST))
  (if (call $LIST.isSlow (local.get $list)) (then (call $LIST.flatten (local.get $list)))))

(func $LIST.segmentAt (param $list (ref null $LIST)) (param $start i32) (param $end i32) (result (ref null $LIST))
  (call $LIST.refresh (local.get $list))
  (local.get $list))
