// Mend the marked word, and the program runs.
{
  area(shape) = shape.widht * shape.height,
  door = {width = 1, height = 2},
  area(door),
}
