import { type DType, quote } from '@microvis/core';
import { hasText, textOf, viewOf } from '../binary/bytes.ts';
import { corrupt, truncated, unsupported } from '../file-errors.ts';

export interface NpyHeader {
  dtype: DType;
  /** The bytes of one element in the file. */
  itemSize: number;
  bigEndian: boolean;
  fortranOrder: boolean;
  shape: number[];
  /** The position of the first element in the file. */
  dataStart: number;
}

/** In bytes. Only the header of a structured array, which is not read, can be longer. */
export const LONGEST_HEADER = 2 ** 17;

const dtypes = new Map<string, DType>([
  ['b1', 'bool'],
  ['u1', 'uint8'],
  ['u2', 'uint16'],
  ['u4', 'uint32'],
  ['u8', 'uint64'],
  ['i1', 'int8'],
  ['i2', 'int16'],
  ['i4', 'int32'],
  ['i8', 'int64'],
  ['f2', 'float16'],
  ['f4', 'float32'],
  ['f8', 'float64'],
]);

const otherKinds: Record<string, string> = {
  c: 'complex numbers',
  f: 'floats of extended precision',
  m: 'time spans',
  M: 'dates',
  O: 'pickled Python objects',
  S: 'byte strings',
  U: 'strings',
};

export function parseNpyHeader(bytes: Uint8Array): NpyHeader {
  if (bytes.length < 12) throw truncated('its header');
  if (bytes[0] !== 0x93 || !hasText(bytes, 'NUMPY', 1)) throw corrupt('an array lacks the NPY signature');
  const version = bytes[6]!;
  if (version < 1 || version > 3) throw unsupported(`it is in version ${version} of NPY`, 'versions 1 to 3');
  const view = viewOf(bytes);
  const textStart = version === 1 ? 10 : 12;
  const dataStart = textStart + (version === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (dataStart > bytes.length) throw truncated('its header');

  // The header is a Python dict. Only that of a structured array is long, or has anything but ASCII.
  const text = textOf(bytes.subarray(textStart, Math.min(dataStart, 1 << 16)));
  const entry = (key: string, value: RegExp): string => {
    const found = new RegExp(`['"]${key}['"]\\s*:\\s*${value.source}`).exec(text)?.[1];
    if (found === undefined) throw corrupt(`its header has no valid '${key}'`);
    return found;
  };
  const element = parseDescr(entry('descr', /([[(]|['"][^'"]*(?=['"]))/));
  const fortranOrder = entry('fortran_order', /(True|False)/) === 'True';
  return { ...element, fortranOrder, shape: parseShape(entry('shape', /\(([^)]*)\)/)), dataStart };
}

/** `opening` is a quote and the type code after it, or the bracket that starts a list of fields. */
function parseDescr(opening: string): Pick<NpyHeader, 'dtype' | 'itemSize' | 'bigEndian'> {
  const supported = [...dtypes.values()].join(', ');
  if (/^[[(]/.test(opening)) throw unsupported('it holds a structured array', supported);
  const descr = opening.slice(1);
  const code = descr.replace(/^[<>|=]/, '');
  const dtype = dtypes.get(code);
  if (dtype) return { dtype, itemSize: Number(code.slice(1)), bigEndian: descr.startsWith('>') };
  throw unsupported(`it holds ${otherKinds[code.charAt(0)] ?? 'values'} of dtype ${quote(descr)}`, supported);
}

function parseShape(tuple: string): number[] {
  const items = tuple.split(',').map((item) => item.trim());
  if (items.at(-1) === '') items.pop();
  // Python 2 wrote long integers as `512L`.
  if (!items.every((item) => /^\d+L?$/.test(item))) throw corrupt(`its shape is ${quote(`(${tuple})`)}`);
  return items.map((item) => Number.parseInt(item, 10));
}
