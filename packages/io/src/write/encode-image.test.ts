import { allocate, NDArray, product } from '@microvis/core';
import { describe, expect, it } from 'vitest';
import { expectRefusal, readTiff } from '../../test/tiff-reading.ts';
import { textOf } from '../binary/bytes.ts';
import { widenHalves } from '../binary/float16.ts';
import { read as readNpy } from '../numpy/read-npy.ts';
import { read as readPng } from '../png/read-png.ts';
import { encodeImage } from './index.ts';

const MICRONS = '\u00b5m';
const integers = [8, 16, 32, 64].flatMap((bits) => [`uint${bits}`, `int${bits}`]);
const dtypes = ['bool', ...integers, 'float16', 'float32', 'float64'];

function ramp(dtype, shape, rest = {}) {
  const data = allocate(dtype, product(shape));
  for (let i = 0; i < data.length; i++) {
    const value =
      dtype === 'bool'
        ? Number(i % 3 === 0)
        : dtype === 'uint16'
          ? i * 259
          : (i % 100) - (dtype[0] === 'u' ? 0 : 9);
    data[i] = dtype.endsWith('int64') ? BigInt(value) : value;
  }
  return { data, shape, dtype, ...rest };
}

const readers = { png: readPng, npy: readNpy, tiff: readTiff };
const roundTrip = async (data, format) => readers[format](await encodeImage(data, format));

describe.each(['png', 'npy', 'tiff'])('%s', (format) => {
  it('writes a strided view', async () => {
    const view = { data: Uint8Array.of(9, 1, 2, 3, 4, 5, 6), shape: [3, 2], stride: [1, -3], offset: 4 };
    expect([...(await roundTrip(view, format)).data]).toEqual([4, 1, 5, 2, 6, 3]);
  });

  it('writes a rendered picture', async () => {
    const data = Uint8ClampedArray.of(1, 2, 3, 4, 5, 6, 7, 0);
    const found = await roundTrip({ data, width: 2, height: 1 }, format);
    expect([found.shape, [...found.data]]).toEqual([[1, 2, 4], [...data]]);
  });
});

it('suggests the nearest format', () =>
  expectRefusal(encodeImage([[1]], 'tif'), 'unknown-name', /^encodeImage.*tiff/));

describe('PNG', () => {
  const shapes = [
    [5, 11],
    [5, 11, 2],
    [5, 11, 3],
    [5, 11, 4],
  ];
  const cases = [
    ['bool', [5, 11]],
    ...shapes.flatMap((shape) => [
      ['uint8', shape],
      ['uint16', shape],
    ]),
  ];

  it.each(cases)('keeps %s of shape %o', async (dtype, shape) => {
    const array = ramp(dtype, shape);
    expect(await roundTrip({ ...array, axes: 'yxs'.slice(0, shape.length) }, 'png')).toMatchObject(array);
  });

  it('interleaves planar colour, and drops axes of length 1', async () => {
    const found = await roundTrip(ramp('uint8', [1, 3, 1, 2], { axes: 'zsyx' }), 'png');
    expect([found.shape, [...found.data]]).toEqual([
      [1, 2, 3],
      [0, 2, 4, 1, 3, 5],
    ]);
  });

  it.each([
    [/not float32.*'tiff' or 'npy'/, ramp('float32', [2, 2])],
    [/axis 'z'.*one plane/, ramp('uint8', [2, 2, 5])],
    [/5 samples/, ramp('uint8', [2, 2, 5], { axes: 'yxs' })],
    [/empty/, ramp('uint8', [0, 2])],
  ])('refuses with %s', (message, array) => expectRefusal(encodeImage(array, 'png'), 'unsupported', message));
});

describe('NPY', () => {
  it.each(dtypes)('keeps %s', async (dtype) => {
    const array = ramp(dtype, [2, 3, 5]);
    expect(await roundTrip(array, 'npy')).toMatchObject(array);
  });

  it('writes the header that numpy does', async () => {
    const file = await encodeImage(ramp('int16', [3]), 'npy');
    const header = "{'descr': '<i2', 'fortran_order': False, 'shape': (3,), }";
    expect(textOf(file.subarray(10, -6))).toBe(`${header.padEnd(117)}\n`);
  });

  it('keeps every float16, and refuses what is none', async () => {
    const halves = Uint16Array.from({ length: 65536 }, (_, bits) => bits).filter(
      (bits) => (bits & 0x7fff) <= 0x7c00,
    );
    const file = await encodeImage(
      { data: widenHalves(halves), shape: [halves.length], dtype: 'float16' },
      'npy',
    );
    expect(new Uint16Array(file.buffer, 128).findIndex((bits, i) => bits !== halves[i])).toBe(-1);
    const inexact = { data: Float32Array.of(0.1), shape: [1], dtype: 'float16' };
    await expectRefusal(encodeImage(inexact, 'npy'), 'invalid-data', /float32/);
  });
});

describe('TIFF', () => {
  it.each(dtypes)('keeps the values of %s, in a type that ImageJ opens', async (dtype) => {
    const array = ramp(dtype, [3, 3, 5]);
    const found = await roundTrip(array, 'tiff');
    expect(found.dtype).toMatch(/^(uint8|u?int16|u?int32|float32)$/);
    expect([found.shape, [...found.data]]).toEqual([array.shape, Array.from(array.data, Number)]);
  });

  it("keeps the calibration, and puts the axes in ImageJ's order", async () => {
    const scale = { t: 12.5, z: 300, y: 0.25, x: Math.PI / 100 };
    const units = { t: 's', z: 'nm', y: MICRONS, x: MICRONS };
    const array = new NDArray(ramp('uint16', [2, 3, 4, 2, 5], { axes: 'tczyx', scale, units }));
    const found = await roundTrip(array, 'tiff');
    expect(found).toMatchObject({
      axes: 'tzcyx',
      units,
      scale: { ...scale, x: expect.closeTo(scale.x, 12) },
    });
    const written = new NDArray({ data: found.data, shape: found.shape });
    expect(written.get([1, 3, 1, 0, 4])).toBe(array.get([1, 1, 3, 0, 4]));
  });

  it('states no scale where the array has none', async () => {
    expect((await roundTrip([[1, 2]], 'tiff')).scale).toBeUndefined();
  });

  it.each([
    ['uint8', [2, 2, 5, 3], 'zyxs'],
    ['uint16', [2, 5, 3], 'yxs'],
    ['float32', [2, 5, 3], 'cyx'],
  ])('writes the samples of %s %o as %s', async (dtype, shape, axes) => {
    expect((await roundTrip(ramp(dtype, shape), 'tiff')).axes).toBe(axes);
  });

  it.each([
    [/float32 cannot hold the value 0.1/, [[0.1]]],
    [/int32 cannot hold/, { data: BigInt64Array.of(2n ** 40n), shape: [1, 1] }],
    [/axis 'angle'/, ramp('uint8', [2, 2, 2], { axes: ['angle', 'y', 'x'] })],
    [/channels that each have/, ramp('float32', [2, 1, 1, 3], { axes: 'cyxs' })],
    [/pixel size/, ramp('uint8', [1, 1], { scale: { x: 1e-12 } })],
  ])('refuses with %s', (message, array) =>
    expectRefusal(encodeImage(array, 'tiff'), 'unsupported', message),
  );
});
