// fflate and zarrita verify none of these, and do not export their own.

function crcOf(polynomial: number): (bytes: Uint8Array) => number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? polynomial ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
  return (bytes) => {
    let crc = -1;
    for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]!) & 0xff]! ^ (crc >>> 8);
    return ~crc >>> 0;
  };
}

/** The checksum of PNG chunks and ZIP entries. */
export const crc32 = crcOf(0xedb88320);

/** The Castagnoli checksum, of Zarr chunks and shard indexes. */
export const crc32c = crcOf(0x82f63b78);

/** The checksum of a zlib stream. */
export function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < bytes.length; ) {
    // Over this many bytes the sums stay small integers, so they need not be reduced at each step.
    for (const end = Math.min(i + 2048, bytes.length); i < end; i++) {
      low += bytes[i]!;
      high += low;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
