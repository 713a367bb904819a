// Builds a ListModule list of `size` numbers, and adds them up.
{
  lists = ListModule{
    new = List{empty = true},
    prepend(list, value) = List{empty = false, item = value, next = list},
    itemAt(list, index) = if(index == 0, list.item, itemAt(list.next, index - 1)),
    count(list) = if(list.empty, 0, 1 + count(list.next)),
  },

  build(list, remaining) = if(remaining == 0, list, build(lists.prepend(list, remaining / 2), remaining - 1)),
  sum(list, total) = if(list.empty, total, sum(list.next, total + list.item)),

  run(size) = sum(build(lists.new, size), 0),
}
