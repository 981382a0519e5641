import { allocate, NDArray, pack, product, quote, type TypedArray } from '@microvis/core';
import { viewOf } from '../binary/bytes.ts';
import { checkSize, truncated } from '../file-errors.ts';
import type { ReadOptions } from '../reader.ts';
import { type NpyHeader, parseNpyHeader } from './npy-header.ts';

export function read(bytes: Uint8Array, { maxBytes }: ReadOptions = {}): NDArray {
  const header = parseNpyHeader(bytes);
  const { dtype, shape, itemSize, dataStart } = header;
  const count = product(shape);
  checkSize(
    `a ${dtype} array of shape ${quote(shape)}`,
    count * allocate(dtype, 0).BYTES_PER_ELEMENT,
    maxBytes,
  );
  const stored = bytes.subarray(dataStart, dataStart + count * itemSize);
  if (stored.length < count * itemSize) {
    throw truncated(`its data, of which it has ${stored.length} bytes out of ${count * itemSize}`);
  }
  return new NDArray({ data: decodeElements(stored, header, shape), shape, dtype });
}

/** The elements of a block of `shape`, which lie side by side in the file, in C order. */
export function decodeElements(stored: Uint8Array, header: NpyHeader, shape: readonly number[]): TypedArray {
  const data = header.dtype === 'float16' ? widenHalves(stored, header) : copyElements(stored, header);
  if (!header.fortranOrder) return data;
  const stride = shape.map((_, axis) => product(shape.slice(0, axis)));
  return pack(data, { shape, stride, offset: 0 });
}

// Typed arrays are little-endian on every platform that has WebGL2.
function copyElements(stored: Uint8Array, { dtype, itemSize, bigEndian }: NpyHeader): TypedArray {
  const data = allocate(dtype, stored.length / itemSize);
  const target = new Uint8Array(data.buffer);
  if (dtype === 'bool') {
    // numpy takes any byte but 0 as true, and masks that come from Pillow hold 255.
    for (let i = 0; i < stored.length; i++) target[i] = stored[i] ? 1 : 0;
  } else if (bigEndian) {
    // Sizes are powers of two, so flipping the low bits of a position mirrors it within its element.
    for (let i = 0; i < stored.length; i++) target[i] = stored[i ^ (itemSize - 1)]!;
  } else {
    target.set(stored);
  }
  return data;
}

function widenHalves(stored: Uint8Array, { bigEndian }: NpyHeader): Float32Array {
  const view = viewOf(stored);
  const data = new Float32Array(stored.length / 2);
  for (let i = 0; i < data.length; i++) data[i] = halfToNumber(view.getUint16(2 * i, !bigEndian));
  return data;
}

function halfToNumber(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return (sign * (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction)) / 2 ** 24;
}
