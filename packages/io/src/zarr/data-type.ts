import { type DType, isFloat, quote } from '@microvis/core';
import { decodeElements, itemSize, type StoredType } from '../binary/elements.ts';
import { corrupt, unsupported } from '../file-errors.ts';
import { objectOf } from './json.ts';

const numpyCodes = new Map<string, DType>([
  ['b1', 'bool'],
  ['i1', 'int8'],
  ['i2', 'int16'],
  ['i4', 'int32'],
  ['i8', 'int64'],
  ['u1', 'uint8'],
  ['u2', 'uint16'],
  ['u4', 'uint32'],
  ['u8', 'uint64'],
  ['f2', 'float16'],
  ['f4', 'float32'],
  ['f8', 'float64'],
]);

/** Takes a code of numpy, such as '>u2', or a name of Zarr 3, such as 'uint16'. */
export function parseDataType(given: unknown): StoredType {
  const text = String(objectOf(given).name ?? given);
  const dtype =
    numpyCodes.get(text.replace(/^[<>|=]/, '')) ?? [...numpyCodes.values()].find((n) => n === text);
  if (dtype) return { dtype, bigEndian: text.startsWith('>') };
  throw unsupported(
    `its data type is ${quote(given)}`,
    'bool, integers of 8 to 64 bits, floats of 16 to 64 bits',
  );
}

/** The value of the elements of a missing chunk. Zarr 2 may leave it open; zarr-python then gives 0. */
export function parseFillValue(given: unknown, dtype: DType): number | bigint {
  const value = typeof given === 'boolean' ? Number(given) : (given ?? 0);
  if (typeof value === 'number' || typeof value === 'string') {
    const text = String(value);
    if (isFloat(dtype)) {
      if (/^0x[\da-f]+$/i.test(text)) return floatFromBits(text.slice(2), dtype);
      if (text === 'NaN' || !Number.isNaN(Number(value))) return Number(value);
    } else if (/^-?\d+$/.test(text)) {
      return itemSize(dtype) === 8 ? BigInt(text) : Number(text);
    }
  }
  throw corrupt(`its fill value, ${quote(given)}, is not of type ${dtype}`);
}

function floatFromBits(hex: string, dtype: DType): number {
  const size = itemSize(dtype);
  const digits = hex.padStart(2 * size, '0');
  const bytes = Uint8Array.from({ length: size }, (_, i) =>
    Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16),
  );
  return Number(decodeElements(bytes, { dtype, bigEndian: true })[0]);
}
