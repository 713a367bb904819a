// Keeps links in a KV namespace: each under `link:SLUG`, with an empty entry `made:VISITOR:SLUG` to list it by.
//
// KV has no transactions, so visits that overlap may count as one, and of two who take a name at once the later wins.
{
  json = import("json"),
  task = import("task"),

  put(store, link) = store.put(`link:${link.slug}`, json.stringify(link)),

  find(store, slug) = {
    text = await(store.get(`link:${slug}`)),
    if(text == null, null, json.decode(text, {slug = "", target = "", visits = 0})),
  },

  add(store, visitor, slug, target) =
    task.all([put(store, {slug = slug, target = target, visits = 0}), store.put(`made:${visitor}:${slug}`, "")]),

  countVisit(store, link) = await(put(store, update(link, {visits = link.visits + 1}))),

  slugsOf(store, visitor) = {
    prefix = `made:${visitor}:`,
    await(store.list({prefix = prefix})).keys.map({(key) = key.name.slice(prefix.length)}),
  },
}
