// Reads a list of orders, and sums the lengths of all their fields.
{
  size(order) = order.id.length + order.date.length + order.customer.length + order.product.length
    + order.quantity.length + order.price.length,

  run(text) = import("csv").records(text).sumBy(size),
}
