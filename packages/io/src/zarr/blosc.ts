// zarrita's Blosc ignores every failure to decode, and gives whatever was left in its memory.
import { viewOf } from '../binary/bytes.ts';
import { unsupported } from '../file-errors.ts';
import { decompress } from './decompress.ts';
import { decodeBloscLzBlock, decodeLz4Block } from './lz-blocks.ts';
import { unshuffleBits, unshuffleBytes } from './shuffle.ts';

const HEADER = 16;
const BYTE_SHUFFLED = 1;
const STORED = 2;
const BIT_SHUFFLED = 4;
const UNSPLIT = 16;

type BlockDecoder = (block: Uint8Array, out: Uint8Array) => void | Promise<void>;

/** By the number in the top three bits of the flags. */
const decoders: Record<number, BlockDecoder> = {
  0: decodeBloscLzBlock,
  1: decodeLz4Block,
  2: () => {
    throw unsupported('it uses Blosc with snappy', 'Blosc with blosclz, lz4, lz4hc, zlib or zstd');
  },
  3: async (block, out) => fill(out, await decompress('zlib', block)),
  4: async (block, out) => fill(out, await decompress('zstd', block)),
};

/** Decodes a chunk of Blosc 1 that may hold at most `most` bytes. */
export async function decodeBlosc(chunk: Uint8Array, most: number): Promise<Uint8Array> {
  const view = viewOf(chunk);
  const uint32 = (at: number): number => {
    if (at + 4 > chunk.length) throw new Error('it is truncated or damaged');
    return view.getUint32(at, true);
  };
  if (uint32(12) > chunk.length) throw new Error('it is truncated');
  const [version = 0, , flags = 0, size = 0] = chunk;
  const [length, blockLength] = [uint32(4), uint32(8)];
  const decode = decoders[flags >> 5];
  if (version < 1 || version > 2 || !decode || size === 0 || blockLength === 0 || length > most) {
    throw new Error('its header is not one of Blosc 1');
  }
  if (flags & STORED) return chunk.subarray(HEADER, HEADER + length);

  const unshuffle =
    flags & BYTE_SHUFFLED && size > 1 ? unshuffleBytes : flags & BIT_SHUFFLED && unshuffleBits;
  const result = new Uint8Array(length);
  const scratch = unshuffle && new Uint8Array(Math.min(blockLength, length));
  // A whole block may be split into one stream for each byte of an element.
  const isSplit = !(flags & UNSPLIT) && size <= 16 && blockLength / size >= 128;
  for (let block = 0; block * blockLength < length; block++) {
    const target = result.subarray(block * blockLength, (block + 1) * blockLength);
    const decoded = scratch ? scratch.subarray(0, target.length) : target;
    const streamLength = isSplit && target.length === blockLength ? blockLength / size : target.length;
    let at = uint32(HEADER + 4 * block);
    if (at <= HEADER || !Number.isInteger(streamLength)) throw new Error('its list of blocks is damaged');
    for (let start = 0; start < decoded.length; start += streamLength) {
      const end = at + 4 + uint32(at);
      if (end > chunk.length) throw new Error('a block runs past its end');
      const stream = chunk.subarray(at + 4, end);
      const out = decoded.subarray(start, start + streamLength);
      if (stream.length === streamLength) out.set(stream);
      else await decode(stream, out);
      at = end;
    }
    if (unshuffle) unshuffle(decoded, size, target);
  }
  return result;
}

function fill(out: Uint8Array, bytes: Uint8Array): void {
  if (bytes.length !== out.length) throw new Error('a block has the wrong length');
  out.set(bytes);
}
