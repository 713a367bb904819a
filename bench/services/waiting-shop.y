// The shop, with one wait in each request, as for a session from a store. Its twin is waiting-shop.mjs.
{
  shop = import("./shop.y"),

  fetch(request) = {await(import("js:globalThis").Promise.resolve(null)), shop.fetch(request)},
}
