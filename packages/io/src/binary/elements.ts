import { allocate, type DType, type TypedArray } from '@microvis/core';
import { widenHalves } from './float16.ts';

/** How elements lie in a file. */
export interface StoredType {
  readonly dtype: DType;
  readonly bigEndian: boolean;
}

/** In bytes, as stored. */
export function itemSize(dtype: DType): number {
  return dtype === 'float16' ? 2 : allocate(dtype, 0).BYTES_PER_ELEMENT;
}

/** The elements that `stored` holds, in a new buffer. Typed arrays are little-endian wherever WebGL2 is. */
export function decodeElements(stored: Uint8Array, { dtype, bigEndian }: StoredType): TypedArray {
  const size = itemSize(dtype);
  const data = allocate(dtype === 'float16' ? 'uint16' : dtype, stored.length / size);
  const target = new Uint8Array(data.buffer);
  if (dtype === 'bool') {
    // numpy takes any byte but 0 as true, and masks that come from Pillow hold 255.
    for (let i = 0; i < stored.length; i++) target[i] = stored[i] ? 1 : 0;
  } else if (bigEndian) {
    // Sizes are powers of two, so flipping the low bits of a position mirrors it within its element.
    for (let i = 0; i < stored.length; i++) target[i] = stored[i ^ (size - 1)]!;
  } else {
    target.set(stored);
  }
  return dtype === 'float16' ? widenHalves(new Uint16Array(data.buffer)) : data;
}
