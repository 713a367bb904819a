{os = import("os"), main() = [os.print(os.args), os.exit(3)]}
