// The twin of apps/matrix.y. Rows are typed lists, since a List<double> boxes its items.
import 'dart:typed_data';

typedef Matrix = List<Float64List>;

int nextSeed(int seed) => seed * 16807 % 2147483647;

Matrix matrix(int n, double Function(int, int) entry) => List.generate(n, (i) {
  final row = Float64List(n);
  for (var j = 0; j < n; j++) {
    row[j] = entry(i, j);
  }
  return row;
});

Matrix random(int n, int salt) =>
    matrix(n, (i, j) => nextSeed(nextSeed(nextSeed(salt + i * n + j)) % 65521 + j) % 2001 / 1000 - 1);

double dot(Float64List xs, Float64List ys, int start, int end) {
  var total = 0.0;
  for (var i = start; i < end; i++) {
    total += xs[i] * ys[i];
  }
  return total;
}

Matrix multiply(Matrix a, Matrix b) {
  final n = a.length;
  final columns = matrix(n, (i, j) => b[j][i]);
  return matrix(n, (i, j) => dot(a[i], columns[j], 0, n));
}

void swap<T>(List<T> items, int a, int b) {
  final kept = items[a];
  items[a] = items[b];
  items[b] = kept;
}

(Matrix, List<int>) decompose(Matrix m) {
  final n = m.length;
  final rows = [for (final row in m) Float64List.fromList(row)];
  final order = List.generate(n, (i) => i);
  for (var k = 0; k < n; k++) {
    var p = k;
    for (var i = k + 1; i < n; i++) {
      if (rows[i][k].abs() > rows[p][k].abs()) p = i;
    }
    swap(rows, k, p);
    swap(order, k, p);
    final pivot = rows[k];
    for (var i = k + 1; i < n; i++) {
      final row = rows[i];
      final factor = row[k] /= pivot[k];
      for (var j = k + 1; j < n; j++) {
        row[j] -= factor * pivot[j];
      }
    }
  }
  return (rows, order);
}

Float64List solve(Matrix rows, List<int> order, List<double> b) {
  final n = order.length;
  final x = Float64List.fromList([for (final i in order) b[i]]);
  for (var i = 0; i < n; i++) {
    x[i] -= dot(rows[i], x, 0, i);
  }
  for (var i = n - 1; i >= 0; i--) {
    x[i] = (x[i] - dot(rows[i], x, i + 1, n)) / rows[i][i];
  }
  return x;
}

double run(int size) {
  final (rows, order) = decompose(multiply(random(size, 1), random(size, 500009)));
  final x = solve(rows, order, List.generate(size, (i) => i % 7 - 3.0));
  var diagonal = 0.0;
  for (var i = 0; i < size; i++) {
    diagonal += rows[i][i].abs();
  }
  return diagonal + x.fold(0.0, (total, value) => total + value.abs());
}
