import { Image } from '@microvis/core';
import { expect } from 'vitest';
import { readAll } from './stored-images.ts';

/** A NIfTI file laid out as nifti1.h or nifti2.h says. `dim` runs from x. */
export function encodeNifti({
  version = 1,
  bigEndian = false,
  data = Uint8Array.of(1, 2, 3, 4),
  ...given
} = {}) {
  const { dim = [2, 2, 1], datatype = 2, pixdim = [1, 1, 1, 1], slope = 0, intercept = 0, units = 0 } = given;
  const { sform, qform, toffset = 0, magic = `n+${version}` } = given;
  const length = version === 1 ? 348 : 540;
  const { offset = length + 4 } = given;
  const start = offset || length + 4;
  const file = new Uint8Array(start + data.byteLength);
  const view = new DataView(file.buffer);
  const put = (first, second, values) => {
    const [type, at] = version === 1 ? first : second;
    const size = Number(/\d+/.exec(type)[0]) / 8;
    for (const [i, value] of values.entries()) {
      view[`set${type}`](at + i * size, type === 'BigInt64' ? BigInt(value) : value, !bigEndian);
    }
  };
  put(['Int32', 0], ['Int32', 0], [length]);
  put(['Int16', 40], ['BigInt64', 16], [dim.length, ...dim]);
  put(['Int16', 70], ['Int16', 12], [datatype]);
  put(['Float32', 76], ['Float64', 104], pixdim);
  put(['Float32', 108], ['BigInt64', 168], [offset]);
  put(['Float32', 112], ['Float64', 176], [slope, intercept]);
  put(['Uint8', 123], ['Int32', 500], [units]);
  put(['Float32', 136], ['Float64', 216], [toffset]);
  put(['Int16', 252], ['Int32', 344], [qform ? 2 : 0, sform ? 1 : 0]);
  put(['Float32', 256], ['Float64', 352], qform ?? []);
  put(['Float32', 280], ['Float64', 400], sform?.flat() ?? []);
  file.set(Buffer.from(version === 1 ? magic : `${magic}\0\r\n\x1a\n`), version === 1 ? 344 : 4);
  const flip = bigEndian ? data.BYTES_PER_ELEMENT - 1 : 0;
  for (const [i, byte] of new Uint8Array(data.buffer).entries()) file[start + (i ^ flip)] = byte;
  return file;
}

/** An Image of the stored image must put each voxel (x, y, z) where the rows of `affine` do. */
export async function expectAffine({ levels: [level], transform }, affine) {
  const { shape, dtype, axes, scale, units } = level;
  const data = { data: await readAll(level), shape, dtype, axes, scale, units };
  const { transformApplied } = new Image({ data, transform });
  for (const [x, y, z] of [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]) {
    const world = transformApplied.apply({ x, y, z });
    for (const [i, axis] of ['x', 'y', 'z'].entries()) {
      const [a, b, c, d] = affine[i];
      expect(world[axis]).toBeCloseTo(a * x + b * y + c * z + d, 4);
    }
  }
}
