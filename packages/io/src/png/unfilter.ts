import { decode } from 'fast-png';
import { zlibSync } from 'fflate';
import { ascii, concat } from '../binary/bytes.ts';
import { SIGNATURE } from './chunks.ts';
import type { Header } from './header.ts';

/**
 * Undoes the row filters of one pass. Samples of fewer than 8 bits stay packed.
 *
 * fast-png takes only whole files, and cannot be given the user's: it misreads Adam7 below 8 bits, fills a
 * short last row with zeros, and inflates without limit. So it gets a plain file made of rows already checked.
 */
export function unfilter(rows: Uint8Array, header: Header): Uint8Array | Uint16Array {
  const { width, height, depth, colorType } = header;
  const file = concat([
    SIGNATURE,
    ...chunk('IHDR', [...uint32(width), ...uint32(height), depth, colorType, 0, 0, 0]),
    ...chunk('IDAT', zlibSync(rows, { level: 0 })),
    ...chunk('IEND', []),
  ]);
  const { data } = decode(file, { checkCrc: false });
  return data instanceof Uint16Array ? data : new Uint8Array(data.buffer, data.byteOffset, data.length);
}

function chunk(type: string, body: ArrayLike<number>): ArrayLike<number>[] {
  return [uint32(body.length), ascii(type), body, uint32(0)];
}

function uint32(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}
