// Times a twin's run(size) and prints what harness/contestant.ts prints. Usage: PROGRAM SIZE CALLS

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

double run(int size);

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

// On Linux, getrusage would count the parent's memory at the fork too.
static long peak_bytes(void) {
  FILE *status = fopen("/proc/self/status", "r");
  char line[256];
  long kilobytes;
  while (status && fgets(line, sizeof line, status)) {
    if (sscanf(line, "VmHWM: %ld", &kilobytes) == 1) return kilobytes * 1024;
  }
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  printf("{\"calls\": [");
  for (int call = 0; call < atoi(arguments[2]); call++) {
    double start = now();
    double checksum = run(atoi(arguments[1]));
    printf("%s{\"checksum\": %.17g, \"milliseconds\": %f}", call ? ", " : "", checksum, now() - start);
  }
  printf("], \"peakBytes\": %ld}\n", peak_bytes());
  return 0;
}
