// Fibonacci numbers by plain double recursion.

static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

double run(int size) { return fib(size); }
