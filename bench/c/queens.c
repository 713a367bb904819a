// Every way to place `size` queens, by backtracking over linked lists on the stack. Solutions are copied out.

#include <stdbool.h>
#include <stdlib.h>

typedef struct Cell {
  int item;
  const struct Cell *next;
} Cell;

typedef struct Solution {
  struct Solution *next;
  int board[];
} Solution;

static bool safe(int column, const Cell *cell) {
  for (int distance = 1; cell; cell = cell->next, distance++) {
    if (cell->item == column || cell->item == column + distance || cell->item == column - distance) return false;
  }
  return true;
}

static Solution *solve(int size, int row, const Cell *placed, Solution *found) {
  if (row == size) {
    Solution *solution = malloc(sizeof *solution + size * sizeof(int));
    solution->next = found;
    for (int i = 0; placed; placed = placed->next) solution->board[i++] = placed->item;
    return solution;
  }
  for (int column = 0; column < size; column++) {
    if (safe(column, placed)) found = solve(size, row + 1, &(Cell){column, placed}, found);
  }
  return found;
}

double run(int size) {
  int total = 0;
  for (Solution *found = solve(size, 0, NULL, NULL), *next; found; found = next) {
    for (int i = 0; i < size; i++) total = (total * 31 + found->board[i]) % 1000003;
    next = found->next;
    free(found);
  }
  return total;
}
