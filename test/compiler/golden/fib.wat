(module
 (type $0 (func (param f64) (result f64)))
 (type $1 (func))
 (export "init" (func $init))
 (export "call:fib:1" (func $call_fib_1))
 (func $call_fib_1 (type $0) (param $0 f64) (result f64)
  (call $fib
   (local.get $0)
  )
 )
 (func $fib (type $0) (param $0 f64) (result f64)
  (if
   (f64.lt
    (local.get $0)
    (f64.const 2)
   )
   (then
    (return
     (local.get $0)
    )
   )
  )
  (f64.add
   (call $fib
    (f64.add
     (local.get $0)
     (f64.const -1)
    )
   )
   (call $fib
    (f64.add
     (local.get $0)
     (f64.const -2)
    )
   )
  )
 )
 (func $init (type $1)
  (nop)
 )
)
