import { allocate, NDArray, pack, product, quote, type TypedArray } from '@microvis/core';
import { decodeElements } from '../binary/elements.ts';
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
  return new NDArray({ data: decodeBlock(stored, header, shape), shape, dtype });
}

/** The elements of a block of `shape`, which lie side by side in the file, in C order. */
export function decodeBlock(stored: Uint8Array, header: NpyHeader, shape: readonly number[]): TypedArray {
  const data = decodeElements(stored, header);
  if (!header.fortranOrder) return data;
  const stride = shape.map((_, axis) => product(shape.slice(0, axis)));
  return pack(data, { shape, stride, offset: 0 });
}
