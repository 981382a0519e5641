import { gzipSync } from 'node:zlib';

/** zlib's own CRC, taken from a gzip trailer: `zlib.crc32` needs Node 20.15. */
export function crc32(bytes) {
  return gzipSync(bytes).subarray(-8).readUint32LE();
}
