/** Decodes PackBits into `out`, and gives how many bytes the stream held: Infinity if more than fit. */
export function decodePackBits(stream: Uint8Array, out: Uint8Array): number {
  let to = 0;
  // A last byte on its own is padding.
  for (let from = 0; from + 1 < stream.length; ) {
    const header = stream[from++]!;
    if (header === 128) continue;
    const count = header < 128 ? header + 1 : 257 - header;
    if (to + count > out.length) {
      const isPadding = to === out.length && stream.subarray(from - 1).every((byte) => byte === 0);
      return isPadding ? to : Infinity;
    }
    if (header > 128) {
      out.fill(stream[from++]!, to, to + count);
      to += count;
    } else {
      for (const end = Math.min(from + count, stream.length); from < end; ) out[to++] = stream[from++]!;
    }
  }
  return to;
}
