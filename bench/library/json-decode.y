// Decodes a list of users, and sums what was read.
{
  json = import("json"),

  user = {
    id = 0,
    name = "",
    email = "",
    active = true,
    balance = 0,
    nickname = json.optional(""),
    address = {city = "", latitude = 0, longitude = 0},
    tags = [""],
  },

  run(text) = json.decode(text, [user]).sumBy({(each) = each.id + each.name.length + each.tags.length}),
}
