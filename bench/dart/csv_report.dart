// The twin of apps/csv-report.y.

const regions = ['North', 'South', 'East', 'West', 'Overseas, other'];
const surnames = ['Smith', 'Okafor', 'Tanaka', 'Garcia', 'Novak', "O'Neil", 'Haddad'];
const products = ['Bolt', 'Washer, flat', '12" pipe', 'Hinge', 'The "Best" glue, large', 'Bracket'];
const quoteMark = 34, comma = 44;

int nextSeed(int seed) => seed * 16807 % 2147483647;

String quote(String field) => field.contains('"') || field.contains(',') ? '"${field.replaceAll('"', '""')}"' : field;

String money(int cents) => (cents / 100).toStringAsFixed(2);

String makeCsv(int size) {
  final lines = ['id,region,customer,product,quantity,price'];
  for (var id = 0; id < size; id++) {
    final seed = nextSeed(nextSeed(id + 1)), other = nextSeed(seed);
    final fields = [
      '$id',
      regions[seed % regions.length],
      '${surnames[other % surnames.length]}, ${other % 97}',
      products[seed % products.length],
      '${1 + seed % 19}',
      money(other % 9973),
    ];
    lines.add(fields.map(quote).join(','));
  }
  return lines.join('\n');
}

List<String> parseLine(String line) {
  final fields = <String>[], field = <int>[];
  var quoted = false;
  for (var i = 0; i < line.length; i++) {
    final c = line.codeUnitAt(i);
    if (quoted && c == quoteMark && i + 1 < line.length && line.codeUnitAt(i + 1) == quoteMark) {
      field.add(c);
      i++;
    } else if (c == quoteMark) {
      quoted = !quoted;
    } else if (c == comma && !quoted) {
      fields.add(String.fromCharCodes(field));
      field.clear();
    } else {
      field.add(c);
    }
  }
  return fields..add(String.fromCharCodes(field));
}

class Order {
  final String region, customer, product;
  final int quantity, cents;
  Order(this.region, this.customer, this.product, this.quantity, this.cents);
}

List<Order> parseOrders(String text) {
  final [header, ...rows] = text.split('\n').map(parseLine).toList();
  String cell(List<String> row, String name) => row[header.indexOf(name)];
  return [
    for (final row in rows)
      Order(
        cell(row, 'region'),
        cell(row, 'customer'),
        cell(row, 'product'),
        int.parse(cell(row, 'quantity')),
        (double.parse(cell(row, 'price')) * 100).round(),
      ),
  ];
}

int revenue(List<Order> orders) => orders.fold(0, (total, order) => total + order.quantity * order.cents);

Map<String, List<Order>> groupBy(List<Order> orders, String Function(Order) keyOf) {
  final groups = <String, List<Order>>{};
  for (final order in orders) {
    (groups[keyOf(order)] ??= []).add(order);
  }
  return groups;
}

class Summary {
  final String customer, favourite;
  final int count, total;

  // Dart's sort is not stable, so the first of the largest orders is found without one.
  Summary(this.customer, List<Order> orders)
    : count = orders.length,
      total = revenue(orders),
      favourite = orders.reduce((a, b) => b.quantity > a.quantity ? b : a).product;

  String format() => '  ${customer.padRight(16)}${'$count'.padLeft(6)}${money(total).padLeft(14)}  $favourite';
}

List<String> formatRegion(String region, List<Order> orders) {
  final summaries = [for (final group in groupBy(orders, (o) => o.customer).entries) Summary(group.key, group.value)]
    ..sort((a, b) => a.total != b.total ? b.total - a.total : a.customer.compareTo(b.customer));
  return [
    '${region.toUpperCase()}: ${orders.length} orders, ${money(revenue(orders))}',
    for (final summary in summaries) summary.format(),
  ];
}

int run(int size) {
  final groups = groupBy(parseOrders(makeCsv(size)), (o) => o.region);
  final text = [for (final region in groups.keys.toList()..sort()) ...formatRegion(region, groups[region]!)].join('\n');
  return text.codeUnits.fold(0, (total, unit) => (total * 31 + unit) % 1000003);
}
