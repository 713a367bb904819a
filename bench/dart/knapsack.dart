// The twin of apps/knapsack.y.
import 'dart:typed_data';

class Item {
  final int weight, value;
  Item(int n) : weight = n * n % 89 + 3, value = n * 7919 % 997 + 1;
}

void consider(Int32List best, Item item) {
  final weight = item.weight, value = item.value;
  for (var room = best.length - 1; room >= weight; room--) {
    final taken = best[room - weight] + value;
    if (taken > best[room]) best[room] = taken;
  }
}

int run(int size) {
  final best = Int32List(10 * size + 1);
  for (final item in List.generate(size, Item.new)) {
    consider(best, item);
  }
  return best.fold(0, (total, value) => total + value);
}
