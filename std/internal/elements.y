// Checks an element, and has its view built.
{
  attributes = import("./attributes.y"),
  painting = import("./painting.y"),

  check(tag, given) = attributes.check(tag, given),

  rawText(tag, child) = if(
    kindOf(child) == "view" && has(child, "_isRaw"), child._markup,
    error("the content of `" + tag + "` is code, so it must be given with `html.raw`"),
  ),

  // Checked as a whole, since an end tag could be cut across two children.
  codeText(tag, text) = if(
    host.canLeaveCode(text), error("the content of `" + tag + "` cannot hold `</script`, `</style` or `<!--`"),
    text,
  ),

  exports = {
    raw(markup) = View{_markup = markup, _isRaw = true},

    normal(tag, given, children) = {check(tag, given), painting.painter().element(tag, given, children)},

    // A `textarea`, a `select`, an `option` or a `pre`.
    ruled(tag, given, children) = {check(tag, given), painting.painter().ruled(tag, given, children)},

    void(tag, given, children) = {
      check(tag, given),
      if(
        native.listLength(children) > 0, error("`" + tag + "` is a void element, so it cannot have children"),
        painting.painter().void(tag, given),
      ),
    },

    // A `script` or a `style`.
    code(tag, given, children) = {
      check(tag, given),
      text = codeText(tag, import("./markup.y").join(children, {(child) = rawText(tag, child)})),
      painting.painter().element(tag, given, [raw(text)]),
    },

    any(tag, given, children) = {
      role = host.tagRole(tag),
      if(
        role == "normal", normal(tag, given, children),
        role == "ruled", ruled(tag, given, children),
        role == "void", void(tag, given, children),
        role == "code", code(tag, given, children),
        role == "plaintext", error("the tag `plaintext` is not allowed, because it has no end"),
        error(host.quote(tag) + " is not a valid tag"),
      ),
    },
  },
}.exports
