import { allocate, type DType, type TypedArray } from '@microvis/core';

/** How elements lie in a file. */
export interface StoredType {
  readonly dtype: DType;
  readonly bigEndian: boolean;
}

/** In bytes, as stored. */
export function itemSize(dtype: DType): number {
  return dtype === 'float16' ? 2 : allocate(dtype, 0).BYTES_PER_ELEMENT;
}

/** The elements that `stored` holds, in a new buffer. */
export function decodeElements(stored: Uint8Array, { dtype, bigEndian }: StoredType): TypedArray {
  const size = itemSize(dtype);
  const data = allocate(dtype === 'float16' ? 'uint16' : dtype, stored.length / size);
  const target = new Uint8Array(data.buffer);
  if (dtype === 'bool') {
    for (let i = 0; i < stored.length; i++) target[i] = stored[i] ? 1 : 0;
  } else if (bigEndian) {
    // Sizes are powers of two, so flipping the low bits of a position mirrors it within its element.
    for (let i = 0; i < stored.length; i++) target[i] = stored[i ^ (size - 1)]!;
  } else {
    target.set(stored);
  }
  if (dtype !== 'float16') return data;
  const widened = new Float32Array(data.length);
  for (let i = 0; i < data.length; i++) widened[i] = halfToNumber(Number(data[i]));
  return widened;
}

function halfToNumber(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return (sign * (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction)) / 2 ** 24;
}
