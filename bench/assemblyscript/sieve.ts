// The sieve of Eratosthenes, for twenty limits from `size` up; adds up the primes.

function sumPrimes(limit: i32): i64 {
  const composite = new StaticArray<bool>(limit);
  let total: i64 = 0;
  for (let n = 2; n < limit; n++) {
    if (unchecked(composite[n])) continue;
    total += n;
    if (i64(n) * n >= limit) continue;
    for (let multiple = n * n; multiple < limit; multiple += n) unchecked((composite[multiple] = true));
  }
  return total;
}

export function run(size: i32): f64 {
  let total: i64 = 0;
  for (let round = 0; round < 20; round++) total += sumPrimes(size + 50 * round);
  return f64(total);
}
