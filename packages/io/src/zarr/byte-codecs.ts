import { asMicrovisError, MicrovisError } from '@microvis/core';
import { registry } from 'zarrita';
import { viewOf } from '../binary/bytes.ts';
import { crc32c } from './crc32c.ts';
import type { Json } from './json.ts';

/** `most` bounds the length of the result, in bytes. A plain Error means that the bytes are damaged. */
export type ByteCodec = (bytes: Uint8Array, config: Json, most: number) => Uint8Array | Promise<Uint8Array>;

/** The codecs from bytes to bytes, by name. */
export const byteCodecs = new Map<string, ByteCodec>([
  ['blosc', decodeBlosc],
  ['zstd', (bytes) => decompressByWasm('zstd', bytes)],
  ['lz4', decodeLz4],
  ['gzip', (bytes) => decompress('gzip', bytes)],
  ['zlib', (bytes) => decompress('zlib', bytes)],
  ['shuffle', unshuffle],
  ['crc32c', verifyCrc32c],
]);

interface Decompressor {
  fromConfig(config: Json): { decode(bytes: Uint8Array): Promise<Uint8Array> };
}

async function decompress(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  let codec: Decompressor;
  try {
    // The registry's type stands for codecs of every kind at once.
    codec = (await registry.get(name)!()) as unknown as Decompressor;
  } catch (thrown) {
    throw asMicrovisError(thrown, 'read-failed', `the ${name} codec could not be loaded`);
  }
  // The settings matter only for compressing, and some that writers use would be refused.
  return codec.fromConfig({}).decode(bytes);
}

function decompressByWasm(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  try {
    // The bindings of these codecs do the same as they start, where the failure cannot be told from damage.
    new Function('');
  } catch (cause) {
    throw new MicrovisError(
      'unsupported',
      `its ${name} codec is blocked by the Content-Security-Policy. Add 'unsafe-eval' to script-src, or store the data with gzip.`,
      { cause },
    );
  }
  return decompress(name, bytes);
}

function decodeBlosc(bytes: Uint8Array, _: Json, most: number): Promise<Uint8Array> {
  // Blosc trusts its header: given a short chunk, it decodes whatever lies after it in memory.
  if (bytes.length < 16 || viewOf(bytes).getUint32(12, true) > bytes.length)
    throw new Error('it is truncated');
  checkStatedLength(viewOf(bytes).getUint32(4, true), most);
  return decompressByWasm('blosc', bytes);
}

function decodeLz4(bytes: Uint8Array, _: Json, most: number): Promise<Uint8Array> {
  if (bytes.length < 5) throw new Error('it is truncated');
  checkStatedLength(viewOf(bytes).getUint32(0, true), most);
  return decompressByWasm('lz4', bytes);
}

function checkStatedLength(length: number, most: number): void {
  if (length > most) throw new Error(`it claims to hold ${length} bytes`);
}

// zarrita's takes the size from the data type, whatever `elementsize` says.
function unshuffle(bytes: Uint8Array, { elementsize }: Json): Uint8Array {
  const size = Math.max(1, Number(elementsize ?? 4));
  const count = bytes.length / size;
  if (!Number.isInteger(count)) throw new Error(`its length is not a multiple of ${size}`);
  const result = new Uint8Array(bytes.length);
  for (let byte = 0; byte < size; byte++) {
    for (let i = 0; i < count; i++) result[i * size + byte] = bytes[byte * count + i]!;
  }
  return result;
}

function verifyCrc32c(bytes: Uint8Array): Uint8Array {
  const content = bytes.subarray(0, -4);
  if (bytes.length >= 4 && viewOf(bytes).getUint32(content.length, true) === crc32c(content)) return content;
  throw new Error('it fails its checksum');
}
