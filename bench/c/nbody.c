// The sun and four outer planets, moved for `size` steps; gives the energy of the system.

#include <math.h>

#define SOLAR_MASS (4 * M_PI * M_PI)
#define YEAR 365.24
#define DT 0.01
#define COUNT 5

typedef struct {
  double x, y, z, vx, vy, vz, mass;
} Body;

static Body body(double x, double y, double z, double vx, double vy, double vz, double mass) {
  return (Body){x, y, z, vx * YEAR, vy * YEAR, vz * YEAR, mass * SOLAR_MASS};
}

static void offset_momentum(Body *bodies) {
  double x = 0, y = 0, z = 0;
  for (Body *planet = bodies + 1; planet < bodies + COUNT; planet++) {
    x += planet->vx * planet->mass;
    y += planet->vy * planet->mass;
    z += planet->vz * planet->mass;
  }
  bodies->vx = -x / SOLAR_MASS;
  bodies->vy = -y / SOLAR_MASS;
  bodies->vz = -z / SOLAR_MASS;
}

static double norm2(double x, double y, double z) { return x * x + y * y + z * z; }

static void step(Body *bodies) {
  for (Body *a = bodies; a < bodies + COUNT; a++) {
    for (Body *b = a + 1; b < bodies + COUNT; b++) {
      double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
      double squared = norm2(dx, dy, dz);
      double pull = DT / (squared * sqrt(squared));
      a->vx -= dx * b->mass * pull;
      a->vy -= dy * b->mass * pull;
      a->vz -= dz * b->mass * pull;
      b->vx += dx * a->mass * pull;
      b->vy += dy * a->mass * pull;
      b->vz += dz * a->mass * pull;
    }
  }
  for (Body *b = bodies; b < bodies + COUNT; b++) {
    b->x += DT * b->vx;
    b->y += DT * b->vy;
    b->z += DT * b->vz;
  }
}

static double energy(const Body *bodies) {
  double total = 0;
  for (const Body *a = bodies; a < bodies + COUNT; a++) {
    total += 0.5 * a->mass * norm2(a->vx, a->vy, a->vz);
    for (const Body *b = a + 1; b < bodies + COUNT; b++) {
      total -= a->mass * b->mass / sqrt(norm2(a->x - b->x, a->y - b->y, a->z - b->z));
    }
  }
  return total;
}

double run(int size) {
  Body bodies[COUNT] = {
    body(0, 0, 0, 0, 0, 0, 1),
    body(4.841431442464721, -1.1603200440274284, -0.10362204447112311,
      0.001660076642744037, 0.007699011184197404, -0.0000690460016972063, 0.0009547919384243266),
    body(8.34336671824458, 4.124798564124305, -0.4035234171143214,
      -0.002767425107268624, 0.004998528012349172, 0.000023041729757376393, 0.0002858859806661308),
    body(12.894369562139131, -15.111151401698631, -0.22330757889265573,
      0.002964601375647616, 0.0023784717395948095, -0.000029658956854023756, 0.00004366244043351563),
    body(15.379697114850917, -25.919314609987964, 0.17925877295037118,
      0.0026806777249038932, 0.001628241700382423, -0.00009515922545197159, 0.000051513890204661145),
  };
  offset_momentum(bodies);
  for (int i = 0; i < size; i++) step(bodies);
  return energy(bodies);
}
