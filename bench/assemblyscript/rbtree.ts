// Persistent red-black insertion: two batches of `size` keys, with the tree after the first still read at the end.

class Tree {
  red: bool;
  left: Tree | null;
  key: i32;
  value: i32;
  right: Tree | null;
}

function node(red: bool, left: Tree | null, key: i32, value: i32, right: Tree | null): Tree {
  return { red, left, key, value, right };
}

function isRed(tree: Tree | null): bool {
  return tree ? tree.red : false;
}

function blacken(tree: Tree): Tree {
  return node(false, tree.left, tree.key, tree.value, tree.right);
}

function withLeft(tree: Tree, left: Tree | null): Tree {
  return node(tree.red, left, tree.key, tree.value, tree.right);
}

function withRight(tree: Tree, right: Tree | null): Tree {
  return node(tree.red, tree.left, tree.key, tree.value, right);
}

function balanceLeft(tree: Tree, child: Tree): Tree {
  const left = child.left;
  const right = child.right;
  if (left && left.red) return node(true, blacken(left), child.key, child.value, withLeft(tree, right));
  if (right && right.red) {
    const lower = node(false, left, child.key, child.value, right.left);
    return node(true, lower, right.key, right.value, withLeft(tree, right.right));
  }
  return withLeft(tree, child);
}

function balanceRight(tree: Tree, child: Tree): Tree {
  const left = child.left;
  const right = child.right;
  if (right && right.red) return node(true, withRight(tree, left), child.key, child.value, blacken(right));
  if (left && left.red) {
    const upper = node(false, left.right, child.key, child.value, right);
    return node(true, withRight(tree, left.left), left.key, left.value, upper);
  }
  return withRight(tree, child);
}

function place(tree: Tree | null, key: i32, value: i32): Tree {
  if (!tree) return node(true, null, key, value, null);
  if (key < tree.key) {
    const child = place(tree.left, key, value);
    return isRed(tree.left) ? balanceLeft(tree, child) : withLeft(tree, child);
  }
  if (key > tree.key) {
    const child = place(tree.right, key, value);
    return isRed(tree.right) ? balanceRight(tree, child) : withRight(tree, child);
  }
  return node(tree.red, tree.left, key, value, tree.right);
}

function fill(tree: Tree | null, count: i32, seed: i32): Tree | null {
  for (let remaining = count; remaining > 0; remaining--) {
    const root = place(tree, seed, remaining);
    tree = root.red ? blacken(root) : root;
    seed = (seed * 1999) % 1000003;
  }
  return tree;
}

function digest(tree: Tree | null, depth: i32, total: i32): i32 {
  if (!tree) return total;
  const before = digest(tree.left, depth + 1, total);
  return digest(tree.right, depth + 1, (before * 31 + tree.key + tree.value + depth) % 1000003);
}

export function run(size: i32): f64 {
  const first = fill(null, size, 1);
  const second = fill(first, size, 42);
  return digest(second, 0, digest(first, 0, 0));
}
