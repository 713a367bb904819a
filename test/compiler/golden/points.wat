(module
 (type $0 (func (param f64 f64) (result f64)))
 (type $1 (func))
 (export "init" (func $init))
 (export "call:reach:2" (func $call_reach_2))
 (func $call_reach_2 (type $0) (param $0 f64) (param $1 f64) (result f64)
  (f64.mul
   (f64.add
    (f64.add
     (local.get $0)
     (f64.const 0)
    )
    (local.get $0)
   )
   (f64.add
    (f64.add
     (local.get $1)
     (f64.const 0)
    )
    (local.get $1)
   )
  )
 )
 (func $init (type $1)
  (nop)
 )
)
