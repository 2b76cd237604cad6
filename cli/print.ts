/** Writes chunks to standard output as fast as its reader takes them, and stops if the reader goes away. */
export async function printChunks(chunks: Iterable<string> | AsyncIterable<string>): Promise<void> {
  for await (const chunk of chunks) {
    const error = await new Promise((written) => process.stdout.write(chunk, written));
    if (error) return;
  }
}
