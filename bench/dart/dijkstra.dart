// The twin of apps/dijkstra.y.
import 'dart:typed_data';

const unreached = 0x7fffffff;

int nextSeed(int seed) => seed * 16807 % 2147483647;

class Road {
  final int to, length;
  Road(this.to, this.length);
}

class Entry {
  final int town, distance;
  Entry(this.town, this.distance);
}

List<List<Road>> makeGraph(int size) {
  final graph = List.generate(size, (_) => <Road>[]);
  void addRoad(int from, int to, int length) {
    graph[from].add(Road(to, length));
    graph[to].add(Road(from, length));
  }

  for (var town = 0; town < size; town++) {
    final a = nextSeed(nextSeed(town + 1)), b = nextSeed(a), c = nextSeed(b);
    addRoad(town, (town + 1) % size, 1 + a % 20);
    addRoad(town, (town + 2 + a % 50) % size, 5 + b % 60);
    addRoad(town, (town + 2 + b % 50) % size, 5 + c % 60);
    addRoad(town, c % size, 100 + a % 900);
  }
  return graph;
}

class Heap {
  final items = <Entry>[];

  void push(Entry entry) {
    var i = items.length;
    items.add(entry);
    while (i > 0) {
      final parent = (i - 1) >> 1;
      if (entry.distance >= items[parent].distance) break;
      items[i] = items[parent];
      i = parent;
    }
    items[i] = entry;
  }

  Entry pop() {
    final top = items[0], entry = items.removeLast();
    if (items.isEmpty) return top;
    var i = 0;
    while (true) {
      var child = 2 * i + 1;
      if (child + 1 < items.length && items[child + 1].distance < items[child].distance) child++;
      if (child >= items.length || items[child].distance >= entry.distance) break;
      items[i] = items[child];
      i = child;
    }
    items[i] = entry;
    return top;
  }
}

Int32List shortestPaths(List<List<Road>> graph, int source) {
  final distances = Int32List(graph.length)..fillRange(0, graph.length, unreached);
  final heap = Heap()..push(Entry(source, 0));
  distances[source] = 0;
  while (heap.items.isNotEmpty) {
    final Entry(:town, :distance) = heap.pop();
    if (distance > distances[town]) continue;
    for (final Road(:to, :length) in graph[town]) {
      if (distance + length < distances[to]) {
        distances[to] = distance + length;
        heap.push(Entry(to, distance + length));
      }
    }
  }
  return distances;
}

int run(int size) {
  final graph = makeGraph(size);
  var total = 0;
  for (final source in [0, size ~/ 3, size - 1]) {
    for (final distance in shortestPaths(graph, source)) {
      total = (total * 31 + distance) % 1000003;
    }
  }
  return total;
}
