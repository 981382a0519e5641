import { viewOf } from '../binary/bytes.ts';
import { crc32c } from '../binary/checksums.ts';
import { decodeBlosc } from './blosc.ts';
import { decompress } from './decompress.ts';
import type { Json } from './json.ts';
import { decodeLz4Block } from './lz-blocks.ts';
import { unshuffleBytes } from './shuffle.ts';

/** `most` bounds a length that the bytes state for themselves. A plain Error means that they are damaged. */
export type ByteCodec = (bytes: Uint8Array, most: number, config: Json) => Uint8Array | Promise<Uint8Array>;

/** The codecs from bytes to bytes, by name. */
export const byteCodecs = new Map<string, ByteCodec>([
  ['blosc', decodeBlosc],
  ['zstd', (bytes) => decompress('zstd', bytes)],
  ['lz4', decodeLz4],
  ['gzip', (bytes) => decompress('gzip', bytes)],
  ['zlib', (bytes) => decompress('zlib', bytes)],
  ['shuffle', unshuffle],
  ['crc32c', verifyCrc32c],
]);

function decodeLz4(bytes: Uint8Array, most: number): Uint8Array {
  if (bytes.length < 5) throw new Error('it is truncated');
  const length = viewOf(bytes).getUint32(0, true);
  if (length > most) throw new Error(`it claims to hold ${length} bytes`);
  const result = new Uint8Array(length);
  decodeLz4Block(bytes.subarray(4), result);
  return result;
}

function unshuffle(bytes: Uint8Array, _: number, { elementsize = 4 }: Json): Uint8Array {
  const size = Math.max(1, Number(elementsize));
  if (bytes.length % size !== 0) throw new Error(`its length is not a multiple of ${size}`);
  const result = new Uint8Array(bytes.length);
  unshuffleBytes(bytes, size, result);
  return result;
}

function verifyCrc32c(bytes: Uint8Array): Uint8Array {
  const content = bytes.subarray(0, -4);
  if (bytes.length >= 4 && viewOf(bytes).getUint32(content.length, true) === crc32c(content)) return content;
  throw new Error('it fails its checksum');
}
