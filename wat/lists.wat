;; The slow paths of the library's lists. This is a template, filled in once for each way of storing items:
;;   LIST    the name of the list type       ITEM    the type that the array stores       GET   `get` or `get_u`
;;   WIDTH   array elements for each item    ZERO    a value of ITEM
;;   FRESH   the version of a new list
;;
;; A list is a window on an array. Its version says who else may see that array:
;;   null          nobody, and there is one reference to the list. It is changed in place.
;;   $LIST.alone   nobody, but the list itself has several references.
;;   any other     the lists with this version, or with an older one that leads to it.
;;
;; Lists with one version may each claim the free slot at either end of the array. Overwriting a slot starts a new
;; version, and leaves the slot's old value in the old one, so that a list that has gone stale can rebuild itself.
;; Prepending never does that: where the slot is taken it starts a new array, a segment, whose version holds the rest of
;; the list. A later `set` or `append` writes the segments into the array of the last rest, as any other overwrite.
;;
;; The invariant, for every list that has a version:
;;   1. Its own items are its window on the array, with the old value of each version from its own onwards put back.
;;   2. A version is `slow` exactly if it has a `next` or a `rest`, and none has both.
;;   3. The window of a list whose version has no `next` lies within that version's claimed slots.
;; That suffices: a list whose version is not slow has no `next`, so by 1 its window is its items, and a read needs no
;; more than that test. By 3 a slot outside the claims is in no such window, so claiming and writing it disturbs no list.
;; A call can run out of stack and an allocation can fail, and the instance lives on after either. So the invariant holds
;; at each of them: make the new objects first, log a slot before writing it, and change the fields of one list or
;; version with no call in between. A claim or a version that is never used does no harm, and a list with one reference
;; is lost with the call that failed.
;;
;; No list writes to a shared array with room for at most four items, since it is always copied. So the lists on one need
;; no version, and each counts as alone.
;;
;; The `prepare` functions give a list with one reference whose slot is ready to be written.

(type $LIST.array (array (mut ITEM)))

(type $LIST (struct
  (field $items (mut (ref $LIST.array)))
  (field $start (mut i32))
  (field $length (mut i32))
  (field $version (mut (ref null $LIST.version)))))

(type $LIST.version (struct
  ;; It is stale, or has a rest.
  (field $slow (mut i32))
  ;; The claimed slots.
  (field $low (mut i32))
  (field $high (mut i32))
  (field $depth i32)
  (field $rest (ref null $LIST))
  (field $next (mut (ref null $LIST.version)))
  ;; The steps that reading through it has taken since it went stale.
  (field $effort (mut i32))
  (field $slot (mut i32))
  (field $old (mut ITEM))))

(type $LIST.flags (array (mut i8)))

(global $LIST.alone (ref $LIST.version) (struct.new_default $LIST.version))
(global $LIST.nothing (ref $LIST.array) (array.new_fixed $LIST.array 0))
(global $LIST.empty (ref $LIST) (struct.new $LIST (global.get $LIST.nothing) (i32.const 0) (i32.const 0) (global.get $LIST.alone)))

(func $LIST.allocate (param $count i32) (result (ref $LIST.array))
  ;; More than any engine allows, and yet no overflow.
  (call $LIST.array.new ZERO
    (select (i32.const 0x7fffffff) (i32.mul (local.get $count) (i32.const WIDTH))
      (i32.gt_u (local.get $count) (i32.div_u (i32.const 0x7fffffff) (i32.const WIDTH))))))

;; Free slots for a list of this length. Doubling stops once just short of V8's limit for doubles, so as not to fail too soon.
(func $LIST.spare (param $length i32) (result i32)
  (local $left i32)
  (local.set $left (i32.sub (i32.div_u (i32.const 134000000) (i32.const WIDTH)) (local.get $length)))
  (select (local.get $left) (i32.add (local.get $length) (i32.const 4))
    (i32.and (i32.gt_s (local.get $left) (i32.const 0)) (i32.lt_s (local.get $left) (local.get $length)))))

(func $LIST.isSlow (param $list (ref null $LIST)) (result i32)
  (if (result i32) (ref.is_null (struct.get $LIST $version (local.get $list)))
    (then (i32.const 0))
    (else (struct.get $LIST.version $slow (struct.get $LIST $version (local.get $list))))))

(func $LIST.restOf (param $list (ref null $LIST)) (result (ref null $LIST))
  (if (result (ref null $LIST)) (ref.is_null (struct.get $LIST $version (local.get $list)))
    (then (ref.null none))
    (else (struct.get $LIST.version $rest (struct.get $LIST $version (local.get $list))))))

;; How many items are in the list's own array.
(func $LIST.ownCount (param $list (ref null $LIST)) (result i32)
  (local $rest (ref null $LIST))
  (local.set $rest (call $LIST.restOf (local.get $list)))
  (if (result i32) (ref.is_null (local.get $rest))
    (then (struct.get $LIST $length (local.get $list)))
    (else (i32.sub (struct.get $LIST $length (local.get $list)) (struct.get $LIST $length (local.get $rest))))))

;; Puts back what later versions overwrote in `count` elements that were copied from `from` to `to`.
(func $LIST.undo (param $version (ref null $LIST.version)) (param $copy (ref $LIST.array))
  (param $from i32) (param $to i32) (param $count i32)
  (local $restored (ref $LIST.flags)) (local $index i32)
  (local.set $restored (array.new_default $LIST.flags (local.get $count)))
  (loop $newer
    (if (ref.is_null (struct.get $LIST.version $next (local.get $version))) (then (return)))
    (local.set $index (i32.sub (struct.get $LIST.version $slot (local.get $version)) (local.get $from)))
    (if (i32.lt_u (local.get $index) (local.get $count))
      (then
        (if (i32.eqz (array.get_u $LIST.flags (local.get $restored) (local.get $index)))
          (then
            (array.set $LIST.flags (local.get $restored) (local.get $index) (i32.const 1))
            (array.set $LIST.array (local.get $copy) (i32.add (local.get $to) (local.get $index))
              (struct.GET $LIST.version $old (local.get $version)))))))
    (local.set $version (struct.get $LIST.version $next (local.get $version)))
    (br $newer)))

;; For a few elements a loop is quicker than the engine's call out to copy them.
(func $LIST.copyArray (param $copy (ref $LIST.array)) (param $to i32) (param $list (ref null $LIST)) (param $count i32)
  (local $items (ref $LIST.array)) (local $from i32)
  (local.set $items (struct.get $LIST $items (local.get $list)))
  (local.set $from (i32.mul (struct.get $LIST $start (local.get $list)) (i32.const WIDTH)))
  (if (i32.gt_u (local.get $count) (i32.const 24))
    (then
      (array.copy $LIST.array $LIST.array (local.get $copy) (local.get $to) (local.get $items) (local.get $from) (local.get $count))
      (return)))
  (loop $elements
    (if (local.get $count)
      (then
        (local.set $count (i32.sub (local.get $count) (i32.const 1)))
        (array.set $LIST.array (local.get $copy) (i32.add (local.get $to) (local.get $count))
          (array.GET $LIST.array (local.get $items) (i32.add (local.get $from) (local.get $count))))
        (br $elements)))))

;; A copy of a list that is not slow, with free slots before and after its items.
(func $LIST.copyPlain (param $list (ref null $LIST)) (param $before i32) (param $after i32) (result (ref $LIST))
  (local $copy (ref $LIST.array)) (local $length i32)
  (local.set $length (struct.get $LIST $length (local.get $list)))
  (local.set $copy (call $LIST.allocate (i32.add (i32.add (local.get $before) (local.get $after)) (local.get $length))))
  (call $LIST.copyArray (local.get $copy) (i32.mul (local.get $before) (i32.const WIDTH))
    (local.get $list) (i32.mul (local.get $length) (i32.const WIDTH)))
  (struct.new $LIST (local.get $copy) (local.get $before) (local.get $length) FRESH))

;; These two are for a list that has one reference.
(func $LIST.growAfter (param $list (ref null $LIST)) (result (ref $LIST))
  (call $LIST.copyPlain (local.get $list) (i32.const 0) (call $LIST.spare (struct.get $LIST $length (local.get $list)))))

(func $LIST.growBefore (param $list (ref null $LIST)) (result (ref $LIST))
  (call $LIST.copyPlain (local.get $list) (call $LIST.spare (struct.get $LIST $length (local.get $list)))
    (call $LIST.margin (local.get $list))))

;; The items of any list in a new array.
(func $LIST.copyItems (param $list (ref null $LIST)) (param $before i32) (param $after i32) (result (ref $LIST.array))
  (local $copy (ref $LIST.array)) (local $to i32) (local $count i32)
  (local.set $copy
    (call $LIST.allocate (i32.add (i32.add (local.get $before) (local.get $after)) (struct.get $LIST $length (local.get $list)))))
  (local.set $to (i32.mul (local.get $before) (i32.const WIDTH)))
  (loop $segments
    (local.set $count (i32.mul (call $LIST.ownCount (local.get $list)) (i32.const WIDTH)))
    (call $LIST.copyArray (local.get $copy) (local.get $to) (local.get $list) (local.get $count))
    (if (call $LIST.isSlow (local.get $list))
      (then
        (if (ref.is_null (call $LIST.restOf (local.get $list)))
          (then
            (call $LIST.undo (struct.get $LIST $version (local.get $list)) (local.get $copy)
              (i32.mul (struct.get $LIST $start (local.get $list)) (i32.const WIDTH)) (local.get $to) (local.get $count)))
          (else
            (local.set $to (i32.add (local.get $to) (local.get $count)))
            (local.set $list (call $LIST.restOf (local.get $list)))
            (br $segments))))))
  (local.get $copy))

(func $LIST.copy (param $list (ref null $LIST)) (param $before i32) (param $after i32) (result (ref $LIST))
  (call $LIST.shareItems
    (if (result (ref $LIST)) (call $LIST.isSlow (local.get $list))
      (then (call $LIST.copySlow (local.get $list) (local.get $before) (local.get $after)))
      (else (call $LIST.copyPlain (local.get $list) (local.get $before) (local.get $after))))))

;; A list that has a rest gets room in front too, since it is likely to be prepended to again.
(func $LIST.copySlow (param $list (ref null $LIST)) (param $before i32) (param $after i32) (result (ref $LIST))
  (if (i32.eqz (ref.is_null (call $LIST.restOf (local.get $list))))
    (then (local.set $before (i32.add (local.get $before) (call $LIST.margin (local.get $list))))))
  (struct.new $LIST (call $LIST.copyItems (local.get $list) (local.get $before) (local.get $after))
    (local.get $before) (struct.get $LIST $length (local.get $list)) FRESH))

;; rows.wat replaces this for a list that lends its items.
(func $LIST.shareItems (param $list (ref $LIST)) (result (ref $LIST))
  (local.get $list))

;; Moves a list that has several references to an array of its own.
(func $LIST.flatten (param $list (ref null $LIST))
  (struct.set $LIST $items (local.get $list) (call $LIST.copyItems (local.get $list) (i32.const 0) (i32.const 0)))
  (struct.set $LIST $start (local.get $list) (i32.const 0))
  (struct.set $LIST $version (local.get $list) (global.get $LIST.alone)))

(func $LIST.refresh (param $list (ref null $LIST))
  (if (i32.and (call $LIST.isSlow (local.get $list)) (ref.is_null (call $LIST.restOf (local.get $list))))
    (then (call $LIST.flatten (local.get $list)))))

(func $LIST.newVersion (param $low i32) (param $high i32) (param $depth i32) (param $rest (ref null $LIST)) (result (ref $LIST.version))
  (struct.new $LIST.version (i32.eqz (ref.is_null (local.get $rest))) (local.get $low) (local.get $high) (local.get $depth)
    (local.get $rest) (ref.null none) (i32.const 0) (i32.const 0) ZERO))

;; The list's version, once it is ready to share its array.
(func $LIST.versionOf (param $list (ref null $LIST)) (result (ref null $LIST.version))
  (if (ref.eq (struct.get $LIST $version (local.get $list)) (global.get $LIST.alone))
    (then
      (struct.set $LIST $version (local.get $list)
        (call $LIST.newVersion (struct.get $LIST $start (local.get $list))
          (i32.add (struct.get $LIST $start (local.get $list)) (struct.get $LIST $length (local.get $list)))
          (i32.const 0) (ref.null none)))))
  (struct.get $LIST $version (local.get $list)))

(func $LIST.alias (param $list (ref null $LIST)) (param $version (ref null $LIST.version)) (result (ref $LIST))
  (struct.new $LIST (struct.get $LIST $items (local.get $list)) (struct.get $LIST $start (local.get $list))
    (struct.get $LIST $length (local.get $list)) (local.get $version)))

;; Whether a change is best made to a copy. Each version costs about as much as copying 32 items. A small slice of a
;; long list is copied too, since overwriting would make the long one stale.
(func $LIST.isBestCopied (param $list (ref null $LIST)) (result i32)
  (if (i32.gt_u (i32.div_u (array.len (struct.get $LIST $items (local.get $list))) (i32.shl (i32.const WIDTH) (i32.const 3)))
        (struct.get $LIST $length (local.get $list)))
    (then (return (i32.const 1))))
  (i32.or
    (i32.or (call $LIST.isSlow (local.get $list)) (i32.le_u (struct.get $LIST $length (local.get $list)) (i32.const 16)))
    (i32.gt_u (struct.get $LIST.version $depth (struct.get $LIST $version (local.get $list)))
      (i32.shr_u (struct.get $LIST $length (local.get $list)) (i32.const 5)))))

;; Copies the items that come before `stop`, which is one of the list's rests.
(func $LIST.copySegments (param $list (ref null $LIST)) (param $stop (ref null $LIST)) (param $copy (ref $LIST.array)) (param $to i32)
  (local $count i32)
  (loop $segments
    (local.set $count (i32.mul (call $LIST.ownCount (local.get $list)) (i32.const WIDTH)))
    (call $LIST.copyArray (local.get $copy) (local.get $to) (local.get $list) (local.get $count))
    (local.set $to (i32.add (local.get $to) (local.get $count)))
    (br_if $segments (i32.eqz (ref.eq (local.tee $list (call $LIST.restOf (local.get $list))) (local.get $stop))))))

;; Moves a list's segments into the array of its last rest, unless a copy would be about as cheap or there is no room.
(func $LIST.rejoin (param $list (ref null $LIST))
  (local $base (ref null $LIST)) (local $version (ref null $LIST.version)) (local $count i32) (local $start i32) (local $index i32)
  (local.set $base (local.get $list))
  (loop $segments
    (if (i32.eqz (ref.is_null (call $LIST.restOf (local.get $base))))
      (then
        (local.set $base (call $LIST.restOf (local.get $base)))
        (br $segments))))
  (local.set $count (i32.sub (struct.get $LIST $length (local.get $list)) (struct.get $LIST $length (local.get $base))))
  (local.set $start (i32.sub (struct.get $LIST $start (local.get $base)) (local.get $count)))
  (if (i32.or (i32.eqz (local.get $count)) (i32.lt_s (local.get $start) (i32.const 0))) (then (return)))
  (if (i32.or (call $LIST.isBestCopied (local.get $base))
        (i32.gt_u (local.get $count) (i32.shr_u (struct.get $LIST $length (local.get $list)) (i32.const 5))))
    (then (return)))
  (loop $items
    (local.set $index (i32.sub (local.get $index) (i32.const 1)))
    ;; The slot is before the rest's start, so the rest itself is as good in the new version.
    (struct.set $LIST $version (local.get $base) (local.tee $version (call $LIST.overwrite (local.get $base) (local.get $index))))
    (br_if $items (i32.add (local.get $index) (local.get $count))))
  (if (i32.lt_s (local.get $start) (struct.get $LIST.version $low (local.get $version)))
    (then (struct.set $LIST.version $low (local.get $version) (local.get $start))))
  (call $LIST.copySegments (local.get $list) (local.get $base)
    (struct.get $LIST $items (local.get $base)) (i32.mul (local.get $start) (i32.const WIDTH)))
  (struct.set $LIST $items (local.get $list) (struct.get $LIST $items (local.get $base)))
  (struct.set $LIST $start (local.get $list) (local.get $start))
  (struct.set $LIST $version (local.get $list) (local.get $version)))

;; Makes a long chain of segments short, and leaves all other lists as they are. It copies up to the last segment that
;; is not much longer than those before it, so that an item is copied only into a segment that is longer by a factor.
(func $LIST.gather (param $list (ref null $LIST))
  (local $tail (ref null $LIST)) (local $stop (ref null $LIST)) (local $count i32)
  (local $copy (ref $LIST.array)) (local $version (ref $LIST.version))
  (local.set $stop (local.tee $tail (call $LIST.restOf (local.get $list))))
  (loop $segments
    (if (i32.le_u (i32.shr_u (call $LIST.ownCount (local.get $tail)) (i32.const 3))
          (i32.sub (struct.get $LIST $length (local.get $list)) (struct.get $LIST $length (local.get $tail))))
      (then (local.set $stop (call $LIST.restOf (local.get $tail)))))
    (br_if $segments (i32.eqz (ref.is_null (local.tee $tail (call $LIST.restOf (local.get $tail)))))))
  (if (ref.is_null (local.get $stop)) (then (return_call $LIST.flatten (local.get $list))))
  (local.set $count (i32.sub (struct.get $LIST $length (local.get $list)) (struct.get $LIST $length (local.get $stop))))
  (local.set $copy (call $LIST.allocate (local.get $count)))
  (call $LIST.copySegments (local.get $list) (local.get $stop) (local.get $copy) (i32.const 0))
  (local.set $version (call $LIST.newVersion (i32.const 0) (local.get $count) (i32.const 0) (local.get $stop)))
  (struct.set $LIST $items (local.get $list) (local.get $copy))
  (struct.set $LIST $start (local.get $list) (i32.const 0))
  (struct.set $LIST $version (local.get $list) (local.get $version)))

;; Notes that an item's slots are about to be overwritten, and gives the version that comes after.
(func $LIST.overwrite (param $list (ref null $LIST)) (param $index i32) (result (ref null $LIST.version))
  (local $version (ref null $LIST.version)) (local $next (ref $LIST.version)) (local $slot i32) (local $end i32) (local $depth i32)
  (local.set $version (call $LIST.versionOf (local.get $list)))
  (local.set $depth (i32.add (struct.get $LIST.version $depth (local.get $version)) (i32.const 1)))
  (local.set $slot (i32.mul (i32.add (struct.get $LIST $start (local.get $list)) (local.get $index)) (i32.const WIDTH)))
  (local.set $end (i32.add (local.get $slot) (i32.const WIDTH)))
  (loop $slots
    (local.set $next
      (call $LIST.newVersion (struct.get $LIST.version $low (local.get $version)) (struct.get $LIST.version $high (local.get $version))
        (local.get $depth) (ref.null none)))
    (struct.set $LIST.version $slow (local.get $version) (i32.const 1))
    (struct.set $LIST.version $slot (local.get $version) (local.get $slot))
    (struct.set $LIST.version $old (local.get $version) (array.GET $LIST.array (struct.get $LIST $items (local.get $list)) (local.get $slot)))
    (struct.set $LIST.version $next (local.get $version) (local.get $next))
    (local.set $version (local.get $next))
    (br_if $slots (i32.lt_u (local.tee $slot (i32.add (local.get $slot) (i32.const 1))) (local.get $end))))
  (local.get $version))

;; As `locate`, for a stale list. It searches the newer versions until that has cost as much as a copy.
(func $LIST.locateStale (param $list (ref null $LIST)) (param $index i32) (result (ref null $LIST))
  (local $own (ref null $LIST.version)) (local $version (ref null $LIST.version)) (local $item (ref $LIST.array))
  (local $slot i32) (local $effort i32) (local $isChanged i32)
  (local.set $version (local.tee $own (struct.get $LIST $version (local.get $list))))
  (local.set $effort (struct.get $LIST.version $effort (local.get $own)))
  (local.set $slot (i32.mul (i32.add (struct.get $LIST $start (local.get $list)) (local.get $index)) (i32.const WIDTH)))
  (loop $newer
    (if (i32.gt_u (local.tee $effort (i32.add (local.get $effort) (i32.const 1))) (struct.get $LIST $length (local.get $list)))
      (then
        (call $LIST.flatten (local.get $list))
        (return (local.get $list))))
    (local.set $isChanged
      (i32.or (local.get $isChanged)
        (i32.lt_u (i32.sub (struct.get $LIST.version $slot (local.get $version)) (local.get $slot)) (i32.const WIDTH))))
    (local.set $version (struct.get $LIST.version $next (local.get $version)))
    (br_if $newer (struct.get $LIST.version $slow (local.get $version))))
  (struct.set $LIST.version $effort (local.get $own) (local.get $effort))
  (if (i32.eqz (local.get $isChanged)) (then (return (local.get $list))))
  (local.set $item (call $LIST.allocate (i32.const 1)))
  (array.copy $LIST.array $LIST.array (local.get $item) (i32.const 0)
    (struct.get $LIST $items (local.get $list)) (local.get $slot) (i32.const WIDTH))
  (call $LIST.undo (local.get $own) (local.get $item) (local.get $slot) (i32.const 0) (i32.const WIDTH))
  (struct.new $LIST (local.get $item) (i32.const 0) (i32.sub (struct.get $LIST $length (local.get $list)) (local.get $index))
    (global.get $LIST.alone)))

;; A tail of a slow list, good only for reading the item that is at `index` in the whole.
(func $LIST.locate (param $list (ref null $LIST)) (param $index i32) (result (ref null $LIST))
  (local $tail (ref null $LIST)) (local $hops i32) (local $whole i32)
  (local.set $whole (local.get $index))
  (local.set $tail (local.get $list))
  (loop $segments
    (if (i32.and (call $LIST.isSlow (local.get $tail)) (ref.is_null (call $LIST.restOf (local.get $tail))))
      (then (return_call $LIST.locateStale (local.get $tail) (local.get $index))))
    (if (i32.lt_u (local.get $index) (call $LIST.ownCount (local.get $tail))) (then (return (local.get $tail))))
    (local.set $index (i32.sub (local.get $index) (call $LIST.ownCount (local.get $tail))))
    (local.set $tail (call $LIST.restOf (local.get $tail)))
    (br_if $segments (i32.lt_u (local.tee $hops (i32.add (local.get $hops) (i32.const 1))) (i32.const 14))))
  ;; Gathering leaves at most 11 segments. It starts at a rest, so that it also serves the lists made from this one.
  (call $LIST.gather (call $LIST.restOf (call $LIST.restOf (local.get $list))))
  (return_call $LIST.locate (local.get $list) (local.get $whole)))

(func $LIST.settle (param $list (ref null $LIST)) (param $count i32) (result (ref null $LIST))
  (if (result (ref null $LIST)) (call $LIST.isSlow (local.get $list))
    (then (call $LIST.readAhead (local.get $list) (local.get $count)))
    (else (local.get $list))))

;; The first items of a slow list, for a loop that is about to read them all.
(func $LIST.readAhead (param $list (ref null $LIST)) (param $count i32) (result (ref null $LIST))
  (local $copy (ref $LIST.array)) (local $tail (ref null $LIST)) (local $index i32) (local $length i32)
  (local.set $length (struct.get $LIST $length (local.get $list)))
  (if (i32.lt_s (local.get $length) (local.get $count)) (then (local.set $count (local.get $length))))
  (if (i32.gt_s (local.get $count) (i32.shr_u (local.get $length) (i32.const 2)))
    (then
      (call $LIST.refresh (local.get $list))
      (if (i32.eqz (call $LIST.isSlow (local.get $list))) (then (return (local.get $list))))))
  (local.set $copy (call $LIST.allocate (select (local.get $count) (i32.const 0) (i32.gt_s (local.get $count) (i32.const 0)))))
  (loop $items
    (if (i32.lt_s (local.get $index) (local.get $count))
      (then
        (local.set $tail (call $LIST.locate (local.get $list) (local.get $index)))
        (array.copy $LIST.array $LIST.array (local.get $copy) (i32.mul (local.get $index) (i32.const WIDTH))
          (struct.get $LIST $items (local.get $tail))
          (i32.mul (i32.const WIDTH)
            (i32.add (i32.add (struct.get $LIST $start (local.get $tail)) (local.get $index))
              (i32.sub (struct.get $LIST $length (local.get $tail)) (local.get $length))))
          (i32.const WIDTH))
        (local.set $index (i32.add (local.get $index) (i32.const 1)))
        (br $items))))
  (struct.new $LIST (local.get $copy) (i32.const 0) (local.get $count) (global.get $LIST.alone)))

(func $LIST.prepareSet (param $list (ref null $LIST)) (param $index i32) (result (ref $LIST))
  (if (call $LIST.isSlow (local.get $list)) (then (call $LIST.rejoin (local.get $list))))
  (if (call $LIST.isBestCopied (local.get $list))
    (then (return (call $LIST.copy (local.get $list) (i32.const 0) (call $LIST.margin (local.get $list))))))
  (call $LIST.alias (local.get $list) (call $LIST.overwrite (local.get $list) (local.get $index))))

;; A copy keeps some room, so that a long list that is both set and appended to is not copied twice over.
(func $LIST.margin (param $list (ref null $LIST)) (result i32)
  (i32.shr_u (struct.get $LIST $length (local.get $list)) (i32.const 4)))

(func $LIST.prepareAppend (param $list (ref null $LIST)) (result (ref $LIST))
  (local $length i32) (local $end i32) (local $version (ref null $LIST.version))
  (if (ref.is_null (struct.get $LIST $version (local.get $list))) (then (return_call $LIST.growAfter (local.get $list))))
  (if (call $LIST.isSlow (local.get $list)) (then (call $LIST.rejoin (local.get $list))))
  (local.set $length (struct.get $LIST $length (local.get $list)))
  (if (i32.lt_u (local.get $length) (i32.const 4))
    (then (return (call $LIST.copy (local.get $list) (i32.const 0) (i32.sub (i32.const 4) (local.get $length))))))
  (local.set $end (i32.add (struct.get $LIST $start (local.get $list)) (local.get $length)))
  (block $copy
    (br_if $copy (i32.ge_u (i32.mul (local.get $end) (i32.const WIDTH)) (array.len (struct.get $LIST $items (local.get $list)))))
    (br_if $copy (call $LIST.isSlow (local.get $list)))
    (local.set $version (call $LIST.versionOf (local.get $list)))
    (if (i32.eq (local.get $end) (struct.get $LIST.version $high (local.get $version)))
      (then (struct.set $LIST.version $high (local.get $version) (i32.add (local.get $end) (i32.const 1))))
      (else
        (br_if $copy (call $LIST.isBestCopied (local.get $list)))
        ;; The slot is past this list's end, so the list itself is as good in the new version.
        (local.set $version (call $LIST.overwrite (local.get $list) (local.get $length)))
        (struct.set $LIST $version (local.get $list) (local.get $version))))
    (return (call $LIST.alias (local.get $list) (local.get $version))))
  (call $LIST.copy (local.get $list) (i32.const 0) (call $LIST.spare (local.get $length))))

(func $LIST.preparePrepend (param $list (ref null $LIST)) (result (ref $LIST))
  (local $length i32) (local $start i32) (local $room i32) (local $version (ref null $LIST.version))
  (local.set $length (struct.get $LIST $length (local.get $list)))
  (if (ref.is_null (struct.get $LIST $version (local.get $list)))
    (then (return_call $LIST.growBefore (local.get $list))))
  (if (i32.le_u (local.get $length) (i32.const 16))
    (then (return (call $LIST.copy (local.get $list) (i32.const 1) (i32.const 0)))))
  (local.set $start (struct.get $LIST $start (local.get $list)))
  (local.set $version (call $LIST.versionOf (local.get $list)))
  (local.set $room (i32.const 4))
  (if (i32.and
        (i32.eq (local.get $start) (struct.get $LIST.version $low (local.get $version)))
        (ref.is_null (struct.get $LIST.version $next (local.get $version))))
    (then
      (struct.set $LIST.version $low (local.get $version) (i32.sub (local.get $start) (i32.const 1)))
      (if (local.get $start) (then (return (call $LIST.alias (local.get $list) (local.get $version)))))
      ;; Only the first to find the array full gets a large new one.
      (local.set $room (call $LIST.spare (i32.shl (call $LIST.ownCount (local.get $list)) (i32.const 1))))))
  (struct.new $LIST (call $LIST.allocate (local.get $room)) (local.get $room) (local.get $length)
    (call $LIST.newVersion (i32.sub (local.get $room) (i32.const 1)) (local.get $room) (i32.const 0) (local.get $list))))

;; A tail of a slow list that is not stale, and whose own array holds the item at `start`. It has no rest, unless `end` is the end.
(func $LIST.segmentAt (param $list (ref null $LIST)) (param $start i32) (param $end i32) (result (ref null $LIST))
  (if (i32.lt_u (local.get $end) (struct.get $LIST $length (local.get $list))) (then (call $LIST.flatten (local.get $list))))
  (loop $segments
    (if (i32.ge_u (local.get $start) (call $LIST.ownCount (local.get $list)))
      (then
        (local.set $start (i32.sub (local.get $start) (call $LIST.ownCount (local.get $list))))
        (local.set $list (call $LIST.restOf (local.get $list)))
        (br $segments))))
  (call $LIST.refresh (local.get $list))
  (local.get $list))

(func $LIST.slice (param $list (ref null $LIST)) (param $start i32) (param $end i32) (result (ref null $LIST))
  (local $count i32)
  (local.set $count (i32.sub (local.get $end) (local.get $start)))
  (if (i32.eqz (ref.is_null (struct.get $LIST $version (local.get $list))))
    (then
      (if (i32.eqz (local.get $count)) (then (return (global.get $LIST.empty))))
      (if (i32.and (ref.eq (struct.get $LIST $version (local.get $list)) (global.get $LIST.alone))
            (i32.le_u (array.len (struct.get $LIST $items (local.get $list))) (i32.shl (i32.const WIDTH) (i32.const 2))))
        (then
          (return
            (struct.new $LIST (struct.get $LIST $items (local.get $list))
              (i32.add (struct.get $LIST $start (local.get $list)) (local.get $start)) (local.get $count) (global.get $LIST.alone)))))
      (if (call $LIST.isSlow (local.get $list))
        (then
          (local.set $start (i32.sub (local.get $start) (struct.get $LIST $length (local.get $list))))
          (local.set $list (call $LIST.segmentAt (local.get $list) (i32.sub (local.get $end) (local.get $count)) (local.get $end)))
          (local.set $start (i32.add (local.get $start) (struct.get $LIST $length (local.get $list))))))
      (local.set $list (call $LIST.alias (local.get $list) (call $LIST.versionOf (local.get $list))))))
  (call $LIST.narrow (local.get $list) (local.get $start) (i32.add (local.get $start) (local.get $count))))

;; Slices a list that has one reference.
(func $LIST.narrow (param $list (ref null $LIST)) (param $start i32) (param $end i32) (result (ref null $LIST))
  (struct.set $LIST $start (local.get $list) (i32.add (struct.get $LIST $start (local.get $list)) (local.get $start)))
  (struct.set $LIST $length (local.get $list) (i32.sub (local.get $end) (local.get $start)))
  (local.get $list))
