// Persistent red-black insertion: two batches of `size` keys, with the tree after the first still read at the end.
// Nodes are counted references. A new node has none until a parent or `fill` takes one.

#include <stdbool.h>
#include <stdlib.h>

typedef struct Tree {
  int references;
  bool red;
  int key, value;
  struct Tree *left, *right;
} Tree;

static Tree *retain(Tree *tree) {
  if (tree) tree->references++;
  return tree;
}

static void release(Tree *tree) {
  if (!tree || --tree->references > 0) return;
  release(tree->left);
  release(tree->right);
  free(tree);
}

static Tree *node(bool red, Tree *left, int key, int value, Tree *right) {
  Tree *tree = malloc(sizeof *tree);
  *tree = (Tree){0, red, key, value, retain(left), retain(right)};
  return tree;
}

static bool is_red(const Tree *tree) { return tree && tree->red; }
static Tree *blacken(Tree *tree) { return node(false, tree->left, tree->key, tree->value, tree->right); }
static Tree *with_left(Tree *tree, Tree *left) { return node(tree->red, left, tree->key, tree->value, tree->right); }
static Tree *with_right(Tree *tree, Tree *right) { return node(tree->red, tree->left, tree->key, tree->value, right); }

static Tree *balance_left(Tree *tree, Tree *child) {
  Tree *left = child->left, *right = child->right;
  if (is_red(left)) return node(true, blacken(left), child->key, child->value, with_left(tree, right));
  if (!is_red(right)) return with_left(tree, child);
  Tree *lower = node(false, left, child->key, child->value, right->left);
  return node(true, lower, right->key, right->value, with_left(tree, right->right));
}

static Tree *balance_right(Tree *tree, Tree *child) {
  Tree *left = child->left, *right = child->right;
  if (is_red(right)) return node(true, with_right(tree, left), child->key, child->value, blacken(right));
  if (!is_red(left)) return with_right(tree, child);
  Tree *upper = node(false, left->right, child->key, child->value, right);
  return node(true, with_right(tree, left->left), left->key, left->value, upper);
}

static Tree *place(Tree *tree, int key, int value) {
  if (!tree) return node(true, NULL, key, value, NULL);
  if (key == tree->key) return node(tree->red, tree->left, key, value, tree->right);
  Tree *child = retain(place(key < tree->key ? tree->left : tree->right, key, value));
  Tree *result;
  if (key < tree->key) result = is_red(tree->left) ? balance_left(tree, child) : with_left(tree, child);
  else result = is_red(tree->right) ? balance_right(tree, child) : with_right(tree, child);
  release(child);
  return result;
}

static Tree *fill(Tree *tree, int count, int seed) {
  retain(tree);
  for (int remaining = count; remaining > 0; remaining--, seed = seed * 1999 % 1000003) {
    Tree *root = retain(place(tree, seed, remaining));
    root->red = false;
    release(tree);
    tree = root;
  }
  return tree;
}

static int digest(const Tree *tree, int depth, int total) {
  if (!tree) return total;
  int before = digest(tree->left, depth + 1, total);
  return digest(tree->right, depth + 1, (before * 31 + tree->key + tree->value + depth) % 1000003);
}

double run(int size) {
  Tree *first = fill(NULL, size, 1);
  Tree *second = fill(first, size, 42);
  int total = digest(second, 0, digest(first, 0, 0));
  release(first);
  release(second);
  return total;
}
