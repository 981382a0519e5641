import type { DType, TypedArray } from '@microvis/core';
import type { Texels, TextureFormat } from '../engine/engine.ts';

/** The branches of levels.glsl. */
export const Storage = { byte: 0, short: 1, int: 2, float: 3, long: 4, double: 5 } as const;

/** How the values of a dtype lie in a texture. Every dtype goes to the GPU as it is. */
export interface Stored {
  readonly format: TextureFormat;
  readonly storage: (typeof Storage)[keyof typeof Storage];
  readonly isSigned: boolean;
}

export const stored: Record<DType, Stored> = {
  bool: { format: 'r8', storage: Storage.byte, isSigned: false },
  uint8: { format: 'r8', storage: Storage.byte, isSigned: false },
  int8: { format: 'r8i', storage: Storage.short, isSigned: true },
  uint16: { format: 'r16ui', storage: Storage.short, isSigned: false },
  int16: { format: 'r16i', storage: Storage.short, isSigned: true },
  uint32: { format: 'r32ui', storage: Storage.int, isSigned: false },
  int32: { format: 'r32i', storage: Storage.int, isSigned: true },
  uint64: { format: 'rg32ui', storage: Storage.long, isSigned: false },
  int64: { format: 'rg32ui', storage: Storage.long, isSigned: true },
  float16: { format: 'r32f', storage: Storage.float, isSigned: true },
  float32: { format: 'r32f', storage: Storage.float, isSigned: true },
  float64: { format: 'rg32ui', storage: Storage.double, isSigned: true },
};

/** The same bytes, as the kind of array that WebGL wants for their format. */
export function asTexels(values: TypedArray): Texels {
  if (values.BYTES_PER_ELEMENT < 8) return values as Texels;
  return new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
}
