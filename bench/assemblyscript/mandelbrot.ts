// A Mandelbrot variant in which the new zr feeds zi: eight pixels to a byte, all bytes xored.

function escapes(cr: f64, ci: f64): bool {
  let zr: f64 = 0;
  let zi: f64 = 0;
  for (let steps = 0; steps < 50; steps++) {
    zr = zr * zr - zi * zi + cr;
    zi = 2 * zr * zi + ci;
    if (zr * zr + zi * zi > 4) return true;
  }
  return false;
}

export function run(size: i32): f64 {
  let total = 0;
  for (let y = 0; y < size; y++) {
    const ci = (2 * f64(y)) / size - 1;
    for (let start = 0; start < size; start += 8) {
      let byte = 0;
      for (let x = start; x < start + 8; x++) {
        byte = (byte << 1) | (x < size && escapes((2 * f64(x)) / size - 1.5, ci) ? 1 : 0);
      }
      total ^= byte;
    }
  }
  return total;
}
