// A Y file is one expression. Edit it, and it runs again.
{
  os = import("os"),
  {pi} = import("math"),
  {fixed} = import("string"),

  // There are no classes and no annotations: the types are inferred.
  circle(radius) = Circle{radius = radius, area() = pi * square(radius)},
  box(width, height) = Box{
    width = width,
    height = height,
    area() = width * height,
  },

  // Nothing changes. `update` makes a copy.
  door = box(1, 2),
  shapes = [circle(1.5), door, update(door, {width = 4})],

  describe(shape) = `${fixed(shape.area(), 2)}  ${shape}`,

  main() = shapes.sortBy({(s) = s.area()}).map(describe).each(os.print),
}
