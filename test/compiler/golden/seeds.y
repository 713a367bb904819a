// Whole numbers in known ranges run as integers.
{
  step(seed, left) = if(left == 0, seed, step(seed * 1999 % 1000003, left - 1)),
  exports = {run() = step(1, 100000)},
}.exports
