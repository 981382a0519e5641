import { MicrovisError } from '@microvis/core';
import { unzlib } from '../../binary/inflate.ts';
import { checkSize, corrupt, isOutOfMemory, unsupported } from '../../file-errors.ts';
import type { Page } from '../structure/page.ts';
import { Compression } from '../structure/tags.ts';
import { decodeLzw } from './lzw.ts';
import { decodePackBits } from './packbits.ts';

/**
 * `lengths` are the sizes that the result may have, the likelier first: writers differ on whether a segment
 * that reaches below the image is padded.
 */
export type Decompress = (stream: Uint8Array, lengths: readonly number[]) => Uint8Array;

interface Codec {
  readonly name: string;
  /** The most that one stored byte can become. It keeps a small file from causing a huge allocation. */
  readonly mostGrowth: number;
  load(page: Page, signal?: AbortSignal): Decompress | Promise<Decompress>;
}

const deflate: Codec = { name: 'Deflate', mostGrowth: 1032, load: () => inflate };

const codecs: Record<number, Codec> = {
  [Compression.None]: { name: 'uncompressed', mostGrowth: 1, load: () => (stream) => stream },
  [Compression.Lzw]: { name: 'LZW', mostGrowth: 2731, load: () => filling(decodeLzw) },
  [Compression.PackBits]: { name: 'PackBits', mostGrowth: 64, load: () => filling(decodePackBits) },
  [Compression.Deflate]: deflate,
  [Compression.OldDeflate]: deflate,
  [Compression.Jpeg]: {
    name: 'JPEG',
    mostGrowth: 2048,
    load: async (page, signal) => (await import('./jpeg.ts')).jpegDecompressor(page, signal),
  },
};

const otherCodecs: [string, ...number[]][] = [
  ['CCITT run lengths', 2, 32771],
  ['CCITT Group 3 fax', 3],
  ['CCITT Group 4 fax', 4],
  ['old-style JPEG', 6],
  ['JBIG', 9, 10, 34661],
  ['ThunderScan', 32809],
  ['PixarLog', 32909],
  ['JPEG 2000', 33003, 33004, 33005, 34712],
  ['SGI LogLuv', 34676, 34677],
  ['LERC', 34887],
  ['LZMA', 34925],
  ['Zstandard (zstd)', 34926, 50000],
  ['WebP', 34927, 50001],
  ['PNG', 34933],
  ['JPEG XR', 22610, 34934],
  ['JPEG XL', 50002, 52546],
  ['EER', 65000, 65001, 65002],
];

export function codecOf({ compression }: Page): Codec {
  const codec = codecs[compression];
  if (codec) return codec;
  const name = otherCodecs.find((entry) => entry.includes(compression))?.[0] ?? 'an unknown codec';
  const found = `it is compressed with ${name} (TIFF compression ${compression})`;
  throw unsupported(found, 'LZW, Deflate, PackBits, JPEG, or no compression');
}

/** The page's decompressor, with whatever a library throws turned into our errors. */
export async function loadDecompressor(page: Page, signal?: AbortSignal): Promise<Decompress> {
  const { name, mostGrowth, load } = codecOf(page);
  const decompress = await load(page, signal);
  return (stream, lengths) => {
    const possible = lengths.filter((length) => length <= stream.length * mostGrowth);
    checkSize('one strip or tile', Math.max(...possible));
    try {
      return decompress(stream, possible);
    } catch (thrown) {
      if (thrown instanceof MicrovisError || isOutOfMemory(thrown)) throw thrown;
      const reason = thrown instanceof Error ? thrown.message : String(thrown);
      throw corrupt(`its ${name} data does not decode (${reason})`, thrown);
    }
  };
}

function inflate(stream: Uint8Array, [length = 0, ...others]: readonly number[]): Uint8Array {
  try {
    return unzlib(stream, length);
  } catch (thrown) {
    if (others.length === 0) throw thrown;
    return inflate(stream, others);
  }
}

function filling(decode: (stream: Uint8Array, out: Uint8Array) => number): Decompress {
  return (stream, lengths) => {
    const out = new Uint8Array(Math.max(...lengths));
    const held = decode(stream, out);
    if (lengths.includes(held)) return out;
    const amount = held < lengths[0]! ? `only ${held} of` : 'more than';
    throw corrupt(`its compressed data holds ${amount} the ${lengths[0]} bytes that its header states`);
  };
}
