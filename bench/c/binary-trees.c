// Builds and walks many short-lived binary trees while one of depth `size` stays alive.

#include <stdint.h>
#include <stdlib.h>

typedef struct Tree {
  int value;
  struct Tree *left, *right;
} Tree;

static Tree *build(int depth, int label) {
  if (depth == 0) return NULL;
  Tree *tree = malloc(sizeof *tree);
  *tree = (Tree){label, build(depth - 1, label + 1), build(depth - 1, label + 2)};
  return tree;
}

static int64_t sum_and_free(Tree *tree) {
  if (!tree) return 0;
  int64_t total = tree->value + sum_and_free(tree->left) + sum_and_free(tree->right);
  free(tree);
  return total;
}

double run(int size) {
  Tree *long_lived = build(size, 0);
  int64_t churned = 0;
  for (int depth = 4; depth <= size; depth += 4) {
    int rounds = 1 << (size - depth + 4);
    for (int round = 0; round < rounds; round++) churned += sum_and_free(build(depth, round));
  }
  return churned + sum_and_free(long_lived);
}
