import type { DType, TypedArray } from '@microvis/core';
import { decodeElements, itemSize } from '../binary/elements.ts';
import { unsupported } from '../file-errors.ts';
import type { NiftiHeader } from './header.ts';

/** How stored voxels become values. */
export interface Voxels {
  readonly dtype: DType;
  /** 3 for RGB, 4 for RGBA, otherwise 1. */
  readonly samples: number;
  /** Of one stored voxel, in bytes. */
  readonly size: number;
  decode(bytes: Uint8Array): TypedArray;
}

const datatypes: Record<number, [DType, samples?: number]> = {
  2: ['uint8'],
  4: ['int16'],
  8: ['int32'],
  16: ['float32'],
  64: ['float64'],
  128: ['uint8', 3],
  256: ['int8'],
  512: ['uint16'],
  768: ['uint32'],
  1024: ['int64'],
  1280: ['uint64'],
  2304: ['uint8', 4],
};

const otherDatatypes: Record<number, string> = {
  1: '1-bit',
  32: 'complex64',
  1536: 'float128',
  1792: 'complex128',
  2048: 'complex256',
};

export function voxelsOf({ datatype, bigEndian, slope, intercept }: NiftiHeader): Voxels {
  const [dtype, samples = 1] = datatypes[datatype] ?? [];
  if (!dtype) {
    throw unsupported(
      `its data type is ${otherDatatypes[datatype] ?? `number ${datatype}`}`,
      'integers of 8 to 64 bits, float32, float64, RGB and RGBA',
    );
  }
  const shift = Number.isFinite(intercept) ? intercept : 0;
  // A slope of 0 or NaN is how writers say that there is none, and it never applies to colours.
  const isScaled = samples === 1 && Number.isFinite(slope) && slope !== 0 && (slope !== 1 || shift !== 0);
  return {
    dtype: isScaled ? 'float64' : dtype,
    samples,
    size: samples * itemSize(dtype),
    decode(bytes) {
      const stored = decodeElements(bytes, { dtype, bigEndian });
      if (!isScaled) return stored;
      const values = new Float64Array(stored.length);
      for (let i = 0; i < values.length; i++) values[i] = Number(stored[i]) * slope + shift;
      return values;
    },
  };
}
