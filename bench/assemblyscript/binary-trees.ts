// Builds and walks many short-lived binary trees while one of depth `size` stays alive.

class Tree {
  value: i32;
  left: Tree | null;
  right: Tree | null;
}

function build(depth: i32, label: i32): Tree | null {
  if (depth === 0) return null;
  return { value: label, left: build(depth - 1, label + 1), right: build(depth - 1, label + 2) };
}

function sum(tree: Tree | null): i64 {
  return tree ? i64(tree.value) + sum(tree.left) + sum(tree.right) : 0;
}

export function run(size: i32): f64 {
  const longLived = build(size, 0);
  let churned: i64 = 0;
  for (let depth = 4; depth <= size; depth += 4) {
    const rounds = 1 << (size - depth + 4);
    for (let round = 0; round < rounds; round++) churned += sum(build(depth, round));
  }
  return f64(churned + sum(longLived));
}
