import { MicrovisError, mismatch } from '../error.ts';
import { unknownName } from '../names.ts';

const storage = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  uint64: BigUint64Array,
  int64: BigInt64Array,
  float32: Float32Array,
  float64: Float64Array,
  bool: Uint8Array,
  float16: Float32Array,
};

/** An element type, by numpy's name. `bool` is held in a Uint8Array, and `float16` in a Float32Array. */
export type DType = keyof typeof storage;

export type TypedArray =
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | BigUint64Array
  | BigInt64Array
  | Float32Array
  | Float64Array;

const dtypes = Object.keys(storage) as DType[];

export function parseDType(name: unknown): DType {
  const dtype = dtypes.find((known) => known === name);
  if (!dtype) throw unknownName('dtype', name, dtypes);
  return dtype;
}

/** A zeroed typed array that holds `length` elements of `dtype`. */
export function allocate(dtype: DType, length: number): TypedArray {
  return new storage[dtype](length);
}

export function isFloat(dtype: DType): boolean {
  return dtype.startsWith('float');
}

/** The least and greatest value of an integer type. */
function integerRange(dtype: DType): [bigint, bigint] {
  if (dtype === 'bool') return [0n, 1n];
  const count = 1n << BigInt(8 * storage[dtype].BYTES_PER_ELEMENT);
  return dtype.startsWith('u') ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/** Pairs a caller's buffer with its type, and checks that the two agree. */
export function typed(data: unknown, stated?: string): { data: TypedArray; dtype: DType } {
  // The tag, unlike `instanceof`, also knows arrays from an iframe or a vm context.
  const tag = ArrayBuffer.isView(data) ? Reflect.get(data, Symbol.toStringTag) : undefined;
  // The last two are how scijs `ndarray` names a Uint8ClampedArray and a Buffer.
  const name = stated === 'uint8_clamped' || stated === 'buffer' ? 'uint8' : stated;
  if (tag === 'Float16Array') return typed(new Float32Array(data as Float32Array), name ?? 'float16');
  if (tag === 'Uint8ClampedArray') {
    const { buffer, byteOffset, length } = data as Uint8ClampedArray;
    return typed(new Uint8Array(buffer, byteOffset, length), name);
  }
  const natural = dtypes.find((dtype) => storage[dtype].name === tag);
  if (!natural) throw mismatch(data, '`data` to be a typed array, such as a Uint16Array', 'invalid-data');
  const dtype = name === undefined ? natural : parseDType(name);
  if (storage[dtype] !== storage[natural]) {
    throw new MicrovisError('invalid-data', `dtype '${dtype}' needs a ${storage[dtype].name}, not a ${tag}.`);
  }
  return { data: data as TypedArray, dtype };
}

/** `value` in the form that an array of `dtype` stores. Throws where storing it would wrap or truncate. */
export function toElement(value: number | bigint | boolean, dtype: DType): number | bigint {
  if (!['number', 'bigint', 'boolean'].includes(typeof value)) throw mismatch(value, 'a number');
  if (isFloat(dtype)) return Number(value);
  const [min, max] = integerRange(dtype);
  const whole = typeof value === 'number' && !Number.isInteger(value) ? undefined : BigInt(value);
  if (whole === undefined || whole < min || whole > max) {
    throw mismatch(value, `an integer from ${min} to ${max}, as the dtype is ${dtype}`);
  }
  return dtype.endsWith('64') ? whole : Number(whole);
}
