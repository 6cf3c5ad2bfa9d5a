const ALIGNMENT = 64;

/** The magic, a length of `lengthBytes`, and the content padded with spaces so that the whole is aligned. */
export function section(magic: string, content: string | Uint8Array, lengthBytes: 4 | 8 = 4): Uint8Array {
  const start = magic.length + lengthBytes;
  const bytes = Buffer.alloc(Math.ceil((start + content.length) / ALIGNMENT) * ALIGNMENT, " ").fill(0, 0, start);
  bytes.write(magic, "latin1");
  bytes.writeUInt32LE(bytes.length - start, magic.length);
  bytes.set(typeof content === "string" ? Buffer.from(content, "latin1") : content, start);
  return bytes;
}
