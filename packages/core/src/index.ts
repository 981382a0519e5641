export type { ArrayInput } from './array/array-input.ts';
export type { DType, TypedArray } from './array/dtype.ts';
export { allocate } from './array/dtype.ts';
export { NDArray } from './array/ndarray.ts';
export { pack, product } from './array/strides.ts';
export { asMicrovisError, MicrovisError, mismatch, quote } from './error.ts';
export { checkNames, unknownName } from './names.ts';
