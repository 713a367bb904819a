// The sun and four outer planets, moved for `size` steps; gives the energy of the system.

const SOLAR_MASS = 4 * Math.PI * Math.PI;
const YEAR = 365.24;
const DT = 0.01;

class Body {
  x: f64;
  y: f64;
  z: f64;
  vx: f64;
  vy: f64;
  vz: f64;
  mass: f64;
}

function body(x: f64, y: f64, z: f64, vx: f64, vy: f64, vz: f64, mass: f64): Body {
  return { x, y, z, vx: vx * YEAR, vy: vy * YEAR, vz: vz * YEAR, mass: mass * SOLAR_MASS };
}

function solarSystem(): StaticArray<Body> {
  const sun = body(0, 0, 0, 0, 0, 0, 1);
  // biome-ignore format: a table
  const bodies: StaticArray<Body> = [
    sun,
    body(4.841431442464721, -1.1603200440274284, -0.10362204447112311,
      0.001660076642744037, 0.007699011184197404, -0.0000690460016972063, 0.0009547919384243266),
    body(8.34336671824458, 4.124798564124305, -0.4035234171143214,
      -0.002767425107268624, 0.004998528012349172, 0.000023041729757376393, 0.0002858859806661308),
    body(12.894369562139131, -15.111151401698631, -0.22330757889265573,
      0.002964601375647616, 0.0023784717395948095, -0.000029658956854023756, 0.00004366244043351563),
    body(15.379697114850917, -25.919314609987964, 0.17925877295037118,
      0.0026806777249038932, 0.001628241700382423, -0.00009515922545197159, 0.000051513890204661145),
  ];
  for (let i = 1; i < bodies.length; i++) {
    const planet = bodies[i];
    sun.vx -= planet.vx * planet.mass;
    sun.vy -= planet.vy * planet.mass;
    sun.vz -= planet.vz * planet.mass;
  }
  sun.vx /= SOLAR_MASS;
  sun.vy /= SOLAR_MASS;
  sun.vz /= SOLAR_MASS;
  return bodies;
}

function step(bodies: StaticArray<Body>): void {
  const count = bodies.length;
  for (let i = 0; i < count; i++) {
    const a = unchecked(bodies[i]);
    for (let j = i + 1; j < count; j++) {
      const b = unchecked(bodies[j]);
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const dz = a.z - b.z;
      const squared = dx * dx + dy * dy + dz * dz;
      const pull = DT / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * pull;
      a.vy -= dy * b.mass * pull;
      a.vz -= dz * b.mass * pull;
      b.vx += dx * a.mass * pull;
      b.vy += dy * a.mass * pull;
      b.vz += dz * a.mass * pull;
    }
  }
  for (let i = 0; i < count; i++) {
    const b = unchecked(bodies[i]);
    b.x += DT * b.vx;
    b.y += DT * b.vy;
    b.z += DT * b.vz;
  }
}

function norm2(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z;
}

function energy(bodies: StaticArray<Body>): f64 {
  let total: f64 = 0;
  for (let i = 0; i < bodies.length; i++) {
    const a = bodies[i];
    total += 0.5 * a.mass * norm2(a.vx, a.vy, a.vz);
    for (let j = i + 1; j < bodies.length; j++) {
      const b = bodies[j];
      total -= (a.mass * b.mass) / Math.sqrt(norm2(a.x - b.x, a.y - b.y, a.z - b.z));
    }
  }
  return total;
}

export function run(size: i32): f64 {
  const bodies = solarSystem();
  for (let i = 0; i < size; i++) step(bodies);
  return energy(bodies);
}
