(module
 (type $0 (func (param f64 f64) (result f64)))
 (type $1 (func (param i32 i32) (result f64)))
 (type $2 (func))
 (export "init" (func $init))
 (export "call:gcd:2" (func $call_gcd_2))
 (func $call_gcd_2 (type $0) (param $0 f64) (param $1 f64) (result f64)
  (call $gcd
   (local.get $0)
   (local.get $1)
  )
 )
 (func $gcd (type $0) (param $0 f64) (param $1 f64) (result f64)
  (if
   (i32.and
    (i64.le_u
     (i64.reinterpret_f64
      (local.get $1)
     )
     (i64.const 4746794007244308480)
    )
    (f64.eq
     (f64.add
      (f64.add
       (local.get $1)
       (f64.const 4503599627370496)
      )
      (f64.const -4503599627370496)
     )
     (local.get $1)
    )
   )
   (then
    (if
     (i32.and
      (i64.le_u
       (i64.reinterpret_f64
        (local.get $0)
       )
       (i64.const 4746794007244308480)
      )
      (f64.eq
       (f64.add
        (f64.add
         (local.get $0)
         (f64.const 4503599627370496)
        )
        (f64.const -4503599627370496)
       )
       (local.get $0)
      )
     )
     (then
      (return_call $gcd.3
       (i32.wrap_i64
        (i64.reinterpret_f64
         (f64.add
          (local.get $0)
          (f64.const 6755399441055744)
         )
        )
       )
       (i32.wrap_i64
        (i64.reinterpret_f64
         (f64.add
          (local.get $1)
          (f64.const 6755399441055744)
         )
        )
       )
      )
     )
    )
   )
  )
  (return_call $gcd.2
   (local.get $0)
   (local.get $1)
  )
 )
 (func $gcd.2 (type $0) (param $0 f64) (param $1 f64) (result f64)
  (local $2 f64)
  (local $3 i32)
  (local.set $1
   (block (result f64)
    (local.set $2
     (local.get $0)
    )
    (local.set $0
     (block (result f64)
      (local.set $3
       (i32.const 4096)
      )
      (local.get $1)
     )
    )
    (local.get $2)
   )
  )
  (loop $label
   (if
    (f64.eq
     (local.get $0)
     (f64.const 0)
    )
    (then
     (return
      (f64.abs
       (local.get $1)
      )
     )
    )
   )
   (local.set $1
    (call $f64.rem
     (local.get $1)
     (local.get $0)
    )
   )
   (if
    (local.tee $3
     (i32.sub
      (local.get $3)
      (i32.const 1)
     )
    )
    (then
     (local.set $1
      (block (result f64)
       (local.set $2
        (local.get $0)
       )
       (local.set $0
        (local.get $1)
       )
       (local.get $2)
      )
     )
     (br $label)
    )
   )
   (return_call $gcd.2
    (local.get $0)
    (local.get $1)
   )
  )
 )
 (func $gcd.3 (type $1) (param $0 i32) (param $1 i32) (result f64)
  (local $2 i32)
  (local $3 i32)
  (local.set $2
   (local.get $0)
  )
  (local.set $3
   (i32.const 4096)
  )
  (local.set $0
   (local.get $1)
  )
  (local.set $1
   (local.get $2)
  )
  (loop $label
   (if
    (i32.eqz
     (local.get $0)
    )
    (then
     (return
      (f64.convert_i32_s
       (select
        (i32.sub
         (i32.const 0)
         (local.get $1)
        )
        (local.get $1)
        (i32.lt_s
         (local.get $1)
         (i32.const 0)
        )
       )
      )
     )
    )
   )
   (local.set $2
    (i32.rem_u
     (local.get $1)
     (local.get $0)
    )
   )
   (@metadata.code.branch_hint "\01")
   (if
    (local.tee $3
     (i32.sub
      (local.get $3)
      (i32.const 1)
     )
    )
    (then
     (local.set $1
      (local.get $0)
     )
     (local.set $0
      (local.get $2)
     )
     (br $label)
    )
   )
  )
  (return_call $gcd.3
   (local.get $0)
   (local.get $2)
  )
 )
 (func $init (type $2)
  (nop)
 )
 (func $f64.remExactly (type $0) (param $0 f64) (param $1 f64) (result f64)
  (local $2 f64)
  (local $3 f64)
  (if
   (i32.eqz
    (i32.and
     (f64.lt
      (local.tee $2
       (f64.abs
        (local.get $0)
       )
      )
      (f64.const inf)
     )
     (f64.gt
      (local.tee $1
       (f64.abs
        (local.get $1)
       )
      )
      (f64.const 0)
     )
    )
   )
   (then
    (return
     (f64.const nan:0x8000000000000)
    )
   )
  )
  (if
   (f64.gt
    (local.get $1)
    (local.get $2)
   )
   (then
    (return
     (local.get $0)
    )
   )
  )
  (if
   (i32.and
    (i32.and
     (f64.eq
      (f64.trunc
       (local.get $2)
      )
      (local.get $2)
     )
     (f64.eq
      (f64.trunc
       (local.get $1)
      )
      (local.get $1)
     )
    )
    (f64.lt
     (local.get $2)
     (f64.const 9223372036854775808)
    )
   )
   (then
    (return
     (f64.copysign
      (f64.convert_i64_s
       (i64.rem_u
        (i64.trunc_sat_f64_s
         (local.get $2)
        )
        (i64.trunc_sat_f64_s
         (local.get $1)
        )
       )
      )
      (local.get $0)
     )
    )
   )
  )
  (local.set $3
   (local.get $1)
  )
  (loop $label
   (if
    (f64.le
     (f64.add
      (local.get $3)
      (local.get $3)
     )
     (local.get $2)
    )
    (then
     (local.set $3
      (f64.add
       (local.get $3)
       (local.get $3)
      )
     )
     (br $label)
    )
   )
  )
  (loop $label1
   (local.set $2
    (select
     (f64.sub
      (local.get $2)
      (local.get $3)
     )
     (local.get $2)
     (f64.ge
      (local.get $2)
      (local.get $3)
     )
    )
   )
   (if
    (f64.lt
     (local.get $1)
     (local.get $3)
    )
    (then
     (local.set $3
      (f64.mul
       (local.get $3)
       (f64.const 0.5)
      )
     )
     (br $label1)
    )
   )
  )
  (f64.copysign
   (local.get $2)
   (local.get $0)
  )
 )
 (func $f64.rem (type $0) (param $0 f64) (param $1 f64) (result f64)
  (local $2 i32)
  (local $3 i32)
  (if
   (i32.and
    (i32.and
     (i32.gt_s
      (local.tee $2
       (i32.trunc_sat_f64_s
        (local.get $0)
       )
      )
      (i32.const 0)
     )
     (i32.gt_s
      (local.tee $3
       (i32.trunc_sat_f64_s
        (local.get $1)
       )
      )
      (i32.const 0)
     )
    )
    (i32.and
     (f64.eq
      (f64.convert_i32_s
       (local.get $2)
      )
      (local.get $0)
     )
     (f64.eq
      (f64.convert_i32_s
       (local.get $3)
      )
      (local.get $1)
     )
    )
   )
   (then
    (return
     (f64.convert_i32_s
      (i32.rem_u
       (local.get $2)
       (local.get $3)
      )
     )
    )
   )
  )
  (call $f64.remExactly
   (local.get $0)
   (local.get $1)
  )
 )
)
