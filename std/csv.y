// The module "csv".
{
  reader = import("./internal/csv-read.y"),

  checked(separator) = if(
    separator.length == 1 && !`"\r\n`.contains(separator), separator,
    error(`the separator must be one character, and no quote or line end, but it is ${host.jsonString(separator)}`),
  ),

  exports = {
    // The rows, as lists of strings. Without a separator it finds whether that is a comma, a semicolon or a tab.
    rows(text, separator = null) = import("./internal/csv-table.y").rows(
      reader.read(expect.string(text), if(separator == null, null, checked(expect.string(separator)))),
    ),

    // The rows below the header, as records of strings.
    records(text, separator = null) = import("./internal/csv-records.y").records(
      reader.read(expect.string(text), if(separator == null, null, checked(expect.string(separator)))),
    ),

    // The text for a list of rows, each a list of cells.
    write(rows, separator = ",") =
      import("./internal/csv-write.y").write(expect.list(rows), checked(expect.string(separator))),
  },
}.exports
