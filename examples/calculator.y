// Parses and evaluates arithmetic. Each kind of node is a record that knows its value and how to show itself.
//   y run examples/calculator.y -- "2 * (3 + 4)"
{
  os = import("os"),

  Number(number) = {value() = number, Render(context) = number},

  Operation(sign, left, right) = {
    value() = if(
      sign == "+", left.value() + right.value(),
      sign == "-", left.value() - right.value(),
      sign == "*", left.value() * right.value(),
      left.value() / right.value(),
    ),
    Render(context) = "({left} {sign} {right})".format({left = left, sign = sign, right = right}),
  },

  tokenize(text) = "+-*/()".chars().fold(text, {(spaced, sign) = spaced.replace(sign, " " + sign + " ")}).words(),

  // A parser takes tokens, and gives a node and the tokens that are left.
  Parsed(node, rest) = {node = node, rest = rest},

  sum(tokens) = chain(product(tokens), ["+", "-"], product),
  product(tokens) = chain(atom(tokens), ["*", "/"], atom),

  chain(left, signs, operand) = if(left.rest.empty || !signs.contains(left.rest.item), left, {
    right = operand(left.rest.next),
    result = chain(Parsed(Operation(left.rest.item, left.node, right.node), right.rest), signs, operand),
  }.result),

  atom(tokens) = if(
    tokens.empty, error("a number is missing at the end"),
    tokens.item == "(", closed(sum(tokens.next)),
    Parsed(Number(tokens.item.toNumber() ?? error("`" + tokens.item + "` is not a number")), tokens.next),
  ),

  closed(inner) =
    if(inner.rest.empty || inner.rest.item != ")", error("a `)` is missing"), Parsed(inner.node, inner.rest.next)),

  calculate(text) = {
    parsed = text |> tokenize |> sum,
    result = if(
      parsed.rest.empty, show(parsed.node) + " = " + show(parsed.node.value()),
      error("`" + parsed.rest.item + "` is not expected"),
    ),
  }.result,

  main() = if(os.args.empty, ["1 + 2 * 3", "(1 + 2) * 3 / 4", "2 * (3 +"], os.args).each({
    (text) = os.print(try({() = calculate(text)}, {(problem) = text + ": " + problem.message})),
  }),
}
