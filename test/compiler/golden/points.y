// Records and callables that never reach the heap.
{
  point(x, y) = Point{x = x, y = y, plus(other) = update(self, {x = x + other.x, y = y + other.y})},
  twice(f, p) = f(f(p)),
  exports = {
    reach(dx, dy) = {end = twice({(p) = p.plus(point(dx, dy))}, point(0, 0)), result = end.x * end.y}.result,
  },
}.exports
