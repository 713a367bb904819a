// The module "bytes": binary data, stored a byte each.
{
  arrays = import("./internal/byte-array.y"),

  exports = {
    // From a list of whole numbers from 0 to 255.
    from(numbers) = arrays.fromList(expect.list(numbers)),

    // The text as UTF-8.
    fromText(text) = arrays.fromText(expect.string(text)),

    // In either alphabet, with or without padding.
    fromBase64(text) = arrays.fromHost(host.base64Bytes(expect.string(text))),

    fromHex(text) = arrays.fromHost(host.hexBytes(expect.string(text))),
  },
}.exports
