// y run examples/hello.y Ada
{
  os = import("os"),
  main() = os.print(`Hello, ${if(os.args.empty, "world", os.args.join(" "))}!`),
}
