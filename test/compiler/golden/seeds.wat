(module
 (type $0 (func (result f64)))
 (type $1 (func (param i32 i32) (result i32)))
 (type $2 (func))
 (export "init" (func $init))
 (export "call:run:0" (func $call_run_0))
 (func $call_run_0 (type $0) (result f64)
  (f64.convert_i32_s
   (call $step.1
    (i32.const 1)
    (i32.const 100000)
   )
  )
 )
 (func $step.1 (type $1) (param $0 i32) (param $1 i32) (result i32)
  (local $2 i32)
  (local $3 i32)
  (local.set $3
   (local.get $0)
  )
  (local.set $2
   (i32.const 4096)
  )
  (local.set $0
   (local.get $1)
  )
  (local.set $1
   (local.get $3)
  )
  (loop $label
   (if
    (i32.eqz
     (local.get $0)
    )
    (then
     (return
      (local.get $1)
     )
    )
   )
   (local.set $0
    (i32.sub
     (local.get $0)
     (i32.const 1)
    )
   )
   (local.set $1
    (i32.rem_u
     (i32.mul
      (local.get $1)
      (i32.const 1999)
     )
     (i32.const 1000003)
    )
   )
   (@metadata.code.branch_hint "\01")
   (br_if $label
    (local.tee $2
     (i32.sub
      (local.get $2)
      (i32.const 1)
     )
    )
   )
  )
  (return_call $step.1
   (local.get $1)
   (local.get $0)
  )
 )
 (func $init (type $2)
  (nop)
 )
)
