// The sieve of Eratosthenes, for twenty limits from `size` up; adds up the primes.

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

static int64_t sum_primes(int limit) {
  bool *composite = calloc(limit, sizeof *composite);
  int64_t total = 0;
  for (int64_t n = 2; n < limit; n++) {
    if (composite[n]) continue;
    total += n;
    for (int64_t multiple = n * n; multiple < limit; multiple += n) composite[multiple] = true;
  }
  free(composite);
  return total;
}

double run(int size) {
  int64_t total = 0;
  for (int round = 0; round < 20; round++) total += sum_primes(size + 50 * round);
  return total;
}
