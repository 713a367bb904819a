// The module "browser": the page's address and its local storage.
{
  outcomes = import("./internal/outcome.y"),

  exports = {
    // The text that is saved under this key, or `otherwise`.
    load(key, otherwise = null) = outcomes.textOr(host.loadItem(expect.string(key)), otherwise),

    // Keeps the text in local storage, and gives `null`.
    save(key, text) = {outcomes.checked(host.saveItem(expect.string(key), expect.string(text))), null},

    // The page's address, as a `Url`.
    location() = import("./internal/address.y").from(outcomes.checked(host.pageAddress())),

    // Puts the URL in the address bar as a new entry of the history, loads nothing, and gives `null`.
    navigate(url) = {outcomes.checked(host.pushAddress(expect.string(url))), null},
  },
}.exports
