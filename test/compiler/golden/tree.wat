(module
 (rec
  (type $Node (struct (field (ref null $Node)) (field (ref null $Node))))
  (type $1 (func (param (ref null $Node)) (result f64)))
  (type $2 (func (param f64) (result (ref null $Node))))
 )
 (type $3 (func (param f64) (result f64)))
 (type $4 (func))
 (export "init" (func $init))
 (export "call:leaves:1" (func $call_leaves_1))
 (func $call_leaves_1 (type $3) (param $0 f64) (result f64)
  (call $size
   (call $build
    (local.get $0)
   )
  )
 )
 (func $size (type $1) (param $0 (ref null $Node)) (result f64)
  (if
   (ref.is_null
    (local.get $0)
   )
   (then
    (return
     (f64.const 1)
    )
   )
  )
  (f64.add
   (call $size
    (struct.get $Node 0
     (local.get $0)
    )
   )
   (call $size
    (struct.get $Node 1
     (local.get $0)
    )
   )
  )
 )
 (func $build (type $2) (param $0 f64) (result (ref null $Node))
  (if
   (f64.le
    (local.get $0)
    (f64.const 0)
   )
   (then
    (return
     (ref.null none)
    )
   )
  )
  (struct.new $Node
   (call $build
    (f64.add
     (local.get $0)
     (f64.const -1)
    )
   )
   (call $build
    (f64.add
     (local.get $0)
     (f64.const -2)
    )
   )
  )
 )
 (func $init (type $4)
  (nop)
 )
)
