import { MicrovisError, type NDArray, pack, type TypedArray } from '@microvis/core';
import { ascii } from '../binary/bytes.ts';
import { bytesOf } from './arrange.ts';

const PREFIX = [0x93, ...ascii('NUMPY'), 1, 0];
const ALIGNMENT = 64;

/** Version 1.0, little-endian and in C order. NPY has no place for axes, scale or units. */
export function write(array: NDArray): Uint8Array<ArrayBuffer> {
  const { dtype, shape } = array;
  const packed = pack(array.data, array);
  const values = dtype === 'float16' ? toHalves(packed) : packed;
  const size = values.BYTES_PER_ELEMENT;
  // The first letters of our dtypes are numpy's codes: b, u, i and f.
  const descr = `${size === 1 ? '|' : '<'}${dtype[0]}${size}`;
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const dataStart = Math.ceil((PREFIX.length + 2 + text.length + 1) / ALIGNMENT) * ALIGNMENT;
  const length = dataStart - PREFIX.length - 2;
  const file = new Uint8Array(dataStart + values.byteLength);
  file.set([...PREFIX, length & 255, length >> 8, ...ascii(`${text.padEnd(length - 1)}\n`)]);
  file.set(bytesOf(values), dataStart);
  return file;
}

function toHalves(values: TypedArray): Uint16Array {
  const halves = new Uint16Array(values.length);
  for (let i = 0; i < values.length; i++) halves[i] = toHalf(Number(values[i]));
  return halves;
}

function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size === Infinity) return sign | 0x7c00;
  const exponent = Math.max(-14, 17 - Math.clz32(size * 2 ** 14));
  const fraction = size * 2 ** (10 - exponent);
  // float16 is held in a Float32Array, which takes values that it cannot.
  if (!Number.isInteger(fraction) || fraction >= 2048 || size > 65504) {
    throw new MicrovisError(
      'invalid-data',
      `float16 cannot hold ${value}. Give the array the dtype 'float32'.`,
    );
  }
  return sign | ((exponent + 14) * 1024 + fraction);
}
