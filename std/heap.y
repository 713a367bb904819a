// The module "heap": priority queues, as leftist trees.
//
// A tree is `null` or a node, whose `rank` is the length of its right spine. That is never more than the left one's,
// and so at most log2(size + 1). Only `merge` recurses, and only down two such spines.
{
  rankOf(tree) = if(tree == null, 0, tree.rank),

  node(item, a, b) = if(
    rankOf(a) >= rankOf(b), {item = item, rank = rankOf(b) + 1, left = a, right = b},
    {item = item, rank = rankOf(a) + 1, left = b, right = a},
  ),

  merge(a, b, less) = if(
    a == null, b,
    b == null, a,
    native.verdict(less(b.item, a.item)), node(b.item, b.left, merge(a, b.right, less)),
    node(a.item, a.left, merge(a.right, b, less)),
  ),

  withTree(heap, tree, size) = update(heap, {size = size, empty = size == 0, _tree = tree}),

  root(tree, member) = tree ?? error(`this heap is empty, so it has no \`${member}\``),

  rest(heap) = {
    {left, right} = root(heap._tree, "next"),
    withTree(heap, merge(left, right, heap._less), heap.size - 1),
  },

  exports = {
    // A heap with no items. `less(a, b)` says whether `a` comes out before `b`.
    empty(less = {(a, b) = a < b}) = Heap{
      size = 0,
      empty = true,
      _tree = null,
      _less = expect.callable(less),
      _computesFields = true,

      add(item) = withTree(self, merge(_tree, node(item, null, null), _less), size + 1),

      // The least item.
      item() = root(_tree, "item").item,

      // The heap without that item.
      next() = rest(self),

      _compared() = import("./list.y").from(self),
    },
  },
}.exports
