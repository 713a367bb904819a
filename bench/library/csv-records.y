// Reads a list of orders, and sums what was read.
{
  run(text) = import("csv").records(text).sumBy({(order) = order.customer.length + order.product.length}),
}
