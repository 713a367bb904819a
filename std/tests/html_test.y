{
  assert = import("assert"),
  html = import("html"),

  is(view, markup) = assert.equal(html.render(view), markup),

  testTextIsEscaped() = is(html.p({title = '"'}, ["<b> & 'c'"]), '<p title="&quot;">&lt;b&gt; &amp; &#39;c&#39;</p>'),
  testRawIsNot() = is(html.p({}, [html.raw("<b>")]), "<p><b></p>"),
  testNestedListsAreSpliced() = is(html.p({}, [1, [2, [3]]]), "<p>123</p>"),
  testBooleanAttributes() = is(html.input({checked = true, disabled = false}), "<input checked>"),
  testHandlersAndKeysAreNotWritten() = is(html.button({key = 1, onclick = {(event) = 0}}), "<button></button>"),
  testRecords() = is(Point{x = 1}, '<dl data-name="Point"><dt>x</dt><dd>1</dd></dl>'),
  testOwnRender() = is([{Render(context) = html.b({}, [context.format])}], "<ul><li><b>html</b></li></ul>"),
  testScriptUrlsAreRefused() = assert.fails({() = html.a({href = " JavaScript:run()"})}).contains("href"),
}
