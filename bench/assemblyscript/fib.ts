// Fibonacci numbers by plain double recursion.

function fib(n: i32): i32 {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

export function run(size: i32): f64 {
  return fib(size);
}
