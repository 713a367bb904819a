// A recursive record is a struct with unboxed fields, and its terminal is null.
{
  build(depth) =
    if(depth <= 0, Leaf{empty = true}, Node{empty = false, left = build(depth - 1), right = build(depth - 2)}),
  size(tree) = if(tree.empty, 1, size(tree.left) + size(tree.right)),
  exports = {leaves(depth) = size(build(depth))},
}.exports
