// What stream-chain.y gives, with a loop.
{
  loop(n, left, total) = if(left <= 0, total, loop(n + 1, left - 1, if(n * n % 3 != 0, total + n * n / 2, total))),

  run(size) = loop(1, size, 0),
}
