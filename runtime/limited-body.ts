// Reads the body of a request or a response, up to a limit.

/** Gives nothing as soon as the body is known to be over `limit` bytes. It fails if the body is cut short. */
export async function readLimited(message: Request | Response, limit: number): Promise<Uint8Array | undefined> {
  const stated = message.headers.get('content-length');
  // A stream is several times slower to read, and a request's length can be trusted, since nothing unpacks it.
  if (stated !== null && Number(stated) <= limit && message instanceof Request) {
    const bytes = new Uint8Array(await message.arrayBuffer());
    return bytes.length > limit ? undefined : bytes;
  }
  const reader = message.body?.getReader();
  if (!reader) return new Uint8Array();
  if (Number(stated) > limit) return undefined;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    size += step.value.length;
    if (size > limit) return undefined;
    chunks.push(step.value);
  }
  const bytes = new Uint8Array(size);
  for (const chunk of chunks.reverse()) {
    size -= chunk.length;
    bytes.set(chunk, size);
  }
  return bytes;
}
