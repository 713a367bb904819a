// Every way to place `size` queens, by backtracking over linked lists that share their tails.

class Cell {
  item: i32;
  next: Cell | null;
}

class Solution {
  board: Cell | null;
  next: Solution | null;
}

function safe(column: i32, cell: Cell | null): bool {
  let distance = 1;
  while (cell) {
    const other = cell.item;
    if (other === column || other === column + distance || other === column - distance) return false;
    cell = cell.next;
    distance++;
  }
  return true;
}

function solve(size: i32, row: i32, placed: Cell | null, found: Solution | null): Solution | null {
  if (row === size) return { board: placed, next: found };
  for (let column = 0; column < size; column++) {
    if (safe(column, placed)) found = solve(size, row + 1, { item: column, next: placed }, found);
  }
  return found;
}

export function run(size: i32): f64 {
  let total = 0;
  let found = solve(size, 0, null, null);
  while (found) {
    let cell = found.board;
    while (cell) {
      total = (total * 31 + cell.item) % 1000003;
      cell = cell.next;
    }
    found = found.next;
  }
  return total;
}
