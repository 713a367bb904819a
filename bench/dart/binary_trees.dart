// The twin of binary-trees.y.

class Tree {
  final int value;
  final Tree? left, right;
  Tree(this.value, this.left, this.right);
}

Tree? build(int depth, int label) =>
    depth == 0 ? null : Tree(label, build(depth - 1, label + 1), build(depth - 1, label + 2));

int sum(Tree? tree) => tree == null ? 0 : tree.value + sum(tree.left) + sum(tree.right);

int run(int size) {
  final longLived = build(size, 0);
  var churned = 0;
  for (var depth = 4; depth <= size; depth += 4) {
    final rounds = 1 << (size - depth + 4);
    for (var round = 0; round < rounds; round++) {
      churned += sum(build(depth, round));
    }
  }
  return churned + sum(longLived);
}
