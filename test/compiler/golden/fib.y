// Plain recursion on doubles.
{fib(n) = if(n < 2, n, fib(n - 1) + fib(n - 2))}
