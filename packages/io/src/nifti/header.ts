import { quote } from '@microvis/core';
import { hasBytes, hasText, viewOf } from '../binary/bytes.ts';
import { corrupt, truncated, unsupported } from '../file-errors.ts';
import { signatureOf } from './signature.ts';

/** The fields that matter here. Lists run from the fastest axis, x, as in the file. */
export interface NiftiHeader {
  readonly bigEndian: boolean;
  readonly datatype: number;
  readonly lengths: readonly number[];
  /** `pixdim` from its second item on: always seven. */
  readonly spacings: readonly number[];
  readonly dataStart: number;
  readonly slope: number;
  readonly intercept: number;
  readonly unitCodes: number;
  readonly timeOffset: number;
  /** Three rows of four, if the file says that they count. */
  readonly sform?: readonly (readonly number[])[];
  readonly qform?: Qform;
}

export interface Qform {
  /** Its parts b, c and d. */
  readonly quaternion: readonly number[];
  readonly offset: readonly number[];
  readonly flipsZ: boolean;
}

const readers = {
  u1: (view: DataView, at: number) => view.getUint8(at),
  i2: (view: DataView, at: number, little: boolean) => view.getInt16(at, little),
  i4: (view: DataView, at: number, little: boolean) => view.getInt32(at, little),
  i8: (view: DataView, at: number, little: boolean) => Number(view.getBigInt64(at, little)),
  f4: (view: DataView, at: number, little: boolean) => view.getFloat32(at, little),
  f8: (view: DataView, at: number, little: boolean) => view.getFloat64(at, little),
};

/** The position and type of each field in NIfTI 1, and then in NIfTI 2. */
const fields = {
  dim: [40, 'i2', 16, 'i8'],
  datatype: [70, 'i2', 12, 'i2'],
  pixdim: [76, 'f4', 104, 'f8'],
  vox_offset: [108, 'f4', 168, 'i8'],
  scl_slope: [112, 'f4', 176, 'f8'],
  scl_inter: [116, 'f4', 184, 'f8'],
  xyzt_units: [123, 'u1', 500, 'i4'],
  toffset: [136, 'f4', 216, 'f8'],
  qform_code: [252, 'i2', 344, 'i4'],
  sform_code: [254, 'i2', 348, 'i4'],
  quatern: [256, 'f4', 352, 'f8'],
  qoffset: [268, 'f4', 376, 'f8'],
  srow: [280, 'f4', 400, 'f8'],
} as const;

export function parseHeader(bytes: Uint8Array): NiftiHeader {
  const signature = signatureOf(bytes);
  if (bytes.length < (signature?.length ?? 4)) throw truncated('its header');
  if (!signature) throw unsupported('it does not hold a NIfTI header', 'NIfTI 1 and 2, gzipped or not');
  const { length, bigEndian } = signature;
  const isFirst = length === 348;
  checkMagic(bytes, isFirst);

  const list = (name: keyof typeof fields, count: number): number[] => {
    const [at1, type1, at2, type2] = fields[name];
    const [at, type] = isFirst ? [at1, type1] : [at2, type2];
    const size = Number(type[1]);
    return Array.from({ length: count }, (_, i) => readers[type](viewOf(bytes), at + i * size, !bigEndian));
  };
  const one = (name: keyof typeof fields): number => list(name, 1)[0]!;

  const [rank = 0, ...dims] = list('dim', 8);
  if (rank < 1 || rank > 7) throw corrupt(`its header states ${rank} dimensions`);
  const lengths = dims.slice(0, rank);
  if (lengths.some((n) => n < 1)) throw corrupt(`its header states the dimensions ${quote(lengths)}`);
  const offset = Math.floor(one('vox_offset'));
  if (!Number.isSafeInteger(offset) || offset < 0)
    throw corrupt(`its header puts the data at byte ${offset}`);
  const [qfac = 1, ...spacings] = list('pixdim', 8);
  const srow = list('srow', 12);
  return {
    bigEndian,
    datatype: one('datatype'),
    lengths,
    spacings,
    // Some writers leave it at 0. Four bytes that announce extensions follow the header.
    dataStart: offset < length ? length + 4 : offset,
    slope: one('scl_slope'),
    intercept: one('scl_inter'),
    unitCodes: one('xyzt_units'),
    timeOffset: one('toffset'),
    sform: one('sform_code') > 0 ? [0, 4, 8].map((at) => srow.slice(at, at + 4)) : undefined,
    qform:
      one('qform_code') > 0
        ? { quaternion: list('quatern', 3), offset: list('qoffset', 3), flipsZ: qfac < 0 }
        : undefined,
  };
}

function checkMagic(bytes: Uint8Array, isFirst: boolean): void {
  const [at, version] = isFirst ? [344, 1] : [4, 2];
  if (!hasText(bytes, `n+${version}`, at)) {
    const found = hasText(bytes, `ni${version}`, at)
      ? 'it is the header of a NIfTI pair (.hdr and .img)'
      : 'it lacks the NIfTI mark, as an Analyze 7.5 header does';
    throw unsupported(found, 'NIfTI in one file (.nii or .nii.gz)');
  }
  // These four bytes are there to show it. Early writers left them at zero.
  if (!isFirst && !hasBytes(bytes, [13, 10, 26, 10], 8) && !hasBytes(bytes, [0, 0, 0, 0], 8)) {
    throw corrupt('its line endings were converted, as if it were text');
  }
}
