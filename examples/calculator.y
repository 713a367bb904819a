// Parses and evaluates arithmetic. Each kind of node is a record that knows its value and how to show itself.
//   y run examples/calculator.y "2 * (3 + 4)"
{
  os = import("os"),
  token = import("regex").compile("[-+*/()]|[^-+*/()\s]+"),

  Number(number) = {value() = number, Render(context) = number},

  Operation(sign, left, right) = {
    value() = if(
      sign == "+", left.value() + right.value(),
      sign == "-", left.value() - right.value(),
      sign == "*", left.value() * right.value(),
      left.value() / right.value(),
    ),
    Render(context) = `(${left} ${sign} ${right})`,
  },

  // A parser takes tokens, and gives a node and the tokens that are left.
  Parsed(node, rest) = {node = node, rest = rest},

  sum(tokens) = chain(product(tokens), ["+", "-"], product),
  product(tokens) = chain(atom(tokens), ["*", "/"], atom),

  chain(left, signs, operand) = if(left.rest.empty || !signs.contains(left.rest.item), left, {
    {node, rest} = operand(left.rest.next),
    chain(Parsed(Operation(left.rest.item, left.node, node), rest), signs, operand),
  }),

  atom(tokens) = if(
    tokens.empty, error("a number is missing at the end"),
    tokens.item == "(", bracketed(tokens.next),
    Parsed(Number(tokens.item.toNumber() ?? error(`"${tokens.item}" is not a number`)), tokens.next),
  ),

  bracketed(tokens) = {
    {node, rest} = sum(tokens),
    if(rest.empty || rest.item != ")", error('a ")" is missing'), Parsed(node, rest.next)),
  },

  calculate(text) = {
    {node, rest} = token.findAll(text).map({(match) = match.text}) |> sum,
    if(rest.empty, `${node} = ${node.value()}`, error(`"${rest.item}" is not expected`)),
  },

  main() = if(os.args.empty, ["1 + 2 * 3", "(1 + 2) * 3 / 4", "2 * (3 +"], os.args).each({
    (text) = os.print(try({() = calculate(text)}, {(problem) = `${text}: ${problem.message}`})),
  }),
}
