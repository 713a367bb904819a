// A Mandelbrot variant in which the new zr feeds zi: eight pixels to a byte, all bytes xored.

#include <stdbool.h>

static bool escapes(double cr, double ci) {
  double zr = 0, zi = 0;
  for (int steps = 0; steps < 50; steps++) {
    zr = zr * zr - zi * zi + cr;
    zi = 2 * zr * zi + ci;
    if (zr * zr + zi * zi > 4) return true;
  }
  return false;
}

double run(int size) {
  int total = 0;
  for (int y = 0; y < size; y++) {
    double ci = 2.0 * y / size - 1;
    for (int start = 0; start < size; start += 8) {
      int byte = 0;
      for (int x = start; x < start + 8; x++) byte = byte << 1 | (x < size && escapes(2.0 * x / size - 1.5, ci));
      total ^= byte;
    }
  }
  return total;
}
