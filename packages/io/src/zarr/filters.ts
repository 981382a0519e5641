import { allocate, type DType, type TypedArray } from '@microvis/core';
import type { Json } from './json.ts';

/** Gives elements of `dtype`. It may change `stored`. */
export type Filter = (stored: TypedArray, dtype: DType, config: Json) => TypedArray;

/** The codecs of numcodecs that map elements to elements, by name. */
export const filters = new Map<string, Filter>([
  ['delta', undoDelta],
  ['fixedscaleoffset', undoScaleOffset],
  // These two round the values as they are written, which leaves nothing to undo.
  ['bitround', (stored) => stored],
  ['quantize', (stored, dtype) => convert(stored, dtype)],
]);

function undoDelta(stored: TypedArray, dtype: DType): TypedArray {
  const data = convert(stored, dtype);
  // Two elements of one array are both numbers or both bigints, which the types cannot say.
  for (let i = 1; i < data.length; i++) data[i] = (data[i - 1] as number) + (data[i] as number);
  return data;
}

function undoScaleOffset(stored: TypedArray, dtype: DType, { scale, offset }: Json): TypedArray {
  const values = new Float64Array(stored.length);
  for (let i = 0; i < values.length; i++) values[i] = Number(stored[i]) / Number(scale) + Number(offset);
  return convert(values, dtype);
}

function convert(values: TypedArray, dtype: DType): TypedArray {
  if (values.constructor === allocate(dtype, 0).constructor) return values;
  const data = allocate(dtype, values.length);
  const isBig = dtype.endsWith('int64');
  for (let i = 0; i < data.length; i++) {
    const value = values[i]!;
    data[i] = isBig ? BigInt(typeof value === 'number' ? Math.trunc(value) : value) : Number(value);
  }
  return data;
}
