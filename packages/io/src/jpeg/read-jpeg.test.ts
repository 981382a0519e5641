import { describe, expect, it } from 'vitest';
import { encodeJpeg, quantisation, segment } from '../../test/encode-jpeg.ts';
import { expectFailure, expectTruncationsFail } from '../../test/failures.ts';
import { imread } from '../index.ts';

const flat = (value, more = {}) => ({ value: () => value, ...more });
const ramp = (column, row) => 10 + 20 * column + 3 * row;
const grey = { width: 37, height: 21, components: [{ value: ramp }] };
const color = { width: 16, height: 16, components: [flat(100), flat(90), flat(200)] };
// 100 + 1.402 × 72, 100 + 0.344136 × 38 − 0.714136 × 72 and 100 − 1.772 × 38, each rounded.
const converted = [201, 62, 33];
const firstPixel = async (image) => [...(await imread(encodeJpeg(image))).data.subarray(0, 3)];

describe('JPEG', () => {
  it.each([0, 1, 4, 5, 100])(
    'reads grey of odd size as yx, with a restart interval of %i',
    async (interval) => {
      const array = await imread(encodeJpeg({ ...grey, interval }));
      expect(array).toMatchObject({ shape: [21, 37], axes: ['y', 'x'], dtype: 'uint8' });
      const expected = Array.from({ length: 21 * 37 }, (_, i) =>
        ramp((i % 37) >> 3, Math.floor(i / 37) >> 3),
      );
      expect([...array.data]).toEqual(expected);
    },
  );

  it('ignores the sampling factors of grey', async () => {
    const components = [{ value: ramp, across: 2, down: 2 }];
    const array = await imread(encodeJpeg({ ...grey, components, interval: 4 }));
    expect(array.get([20, 36])).toBe(ramp(4, 2));
  });

  it('converts YCbCr to RGB, from one scan or from three', async () => {
    expect(await imread(encodeJpeg(color))).toMatchObject({ shape: [16, 16, 3], axes: ['y', 'x', 's'] });
    expect(await firstPixel(color)).toEqual(converted);
    expect(await firstPixel({ ...color, scans: [[0], [1], [2]] })).toEqual(converted);
  });

  it('leaves a file that is stored as RGB unconverted', async () => {
    const adobe = (transform) => segment(0xee, [...Buffer.from('Adobe'), 0, 100, 0, 0, 0, 0, transform]);
    expect(await firstPixel({ ...color, before: adobe(0) })).toEqual([100, 90, 200]);
    expect(await firstPixel({ ...color, before: adobe(1) })).toEqual(converted);
    const components = [flat(100, { id: 82 }), flat(90, { id: 71 }), flat(200, { id: 66 })];
    expect(await firstPixel({ ...color, components })).toEqual([100, 90, 200]);
  });

  it('interpolates halved chroma', async () => {
    const red = { value: (column) => (column === 0 ? 128 : 168) };
    const components = [flat(100, { across: 2, down: 2 }), flat(128), red];
    const array = await imread(encodeJpeg({ width: 31, height: 9, components }));
    const expected = [0, 10, 30, 40].map((chroma) => Math.round(100 + 1.402 * chroma));
    expect([14, 15, 16, 17].map((x) => array.get([8, x, 0]))).toEqual(expected);
  });

  it('passes over a thumbnail, padding, and bytes after the end', async () => {
    const before = [...segment(0xe1, [...encodeJpeg(grey)]), 0, 0, 0xff, 0xff];
    const array = await imread(Buffer.concat([encodeJpeg({ ...color, before }), encodeJpeg(grey)]));
    expect(array.shape).toEqual([16, 16, 3]);
  });

  it('refuses a file cut at any length', () => expectTruncationsFail(encodeJpeg({ ...grey, interval: 2 })));

  it.each([0, 2])('refuses a cut file whose end marker was put back, with interval %i', async (interval) => {
    const file = encodeJpeg({ ...grey, interval });
    for (let length = 3; length < file.length - 2; length++) {
      await expectFailure(imread(Uint8Array.of(...file.subarray(0, length), 0xff, 0xd9)), 'corrupt-file');
    }
  });

  it('refuses a file that lacks a component, or a restart interval', async () => {
    await expectFailure(imread(encodeJpeg({ ...color, scans: [[0], [1]] })), 'corrupt-file', /component 3/);
    const file = Buffer.from(encodeJpeg({ ...grey, interval: 2 }));
    const [from, to] = [0xd1, 0xd2].map((marker) => file.indexOf(Buffer.of(0xff, marker)));
    const holed = Buffer.concat([file.subarray(0, from), file.subarray(to)]);
    await expectFailure(imread(holed), 'corrupt-file', /missing/);
  });

  it.each([
    ['CMYK', { components: [1, 2, 3, 4].map((value) => flat(value)) }],
    ['12 bits', { frame: 0xc1, bits: 12 }],
    ['lossless', { frame: 0xc3 }],
    ['arithmetic', { frame: 0xc9 }],
    ['fractional', { components: [flat(1, { across: 3 }), flat(2, { across: 2 }), flat(3)] }],
    ['redefines a quantisation table', { scans: [[0], { raw: quantisation(4) }, [1], [2]] }],
    [
      'restart interval',
      {
        ...grey,
        components: [flat(1, { across: 2, down: 2 }), flat(2), flat(3)],
        interval: 4,
        scans: [[0], [1], [2]],
      },
    ],
  ])('refuses by name: %s', (name, image) =>
    expectFailure(imread(encodeJpeg({ ...color, ...image })), 'unsupported', name),
  );

  it('refuses a size that its data cannot fill', () => {
    const file = Buffer.from(encodeJpeg(grey));
    file.writeUint16BE(60_000, file.indexOf(Buffer.of(0xff, 0xc0)) + 5);
    return expectFailure(imread(file), 'corrupt-file', /too short/);
  });

  it('refuses a header that claims over 2 GB', () => {
    const file = encodeJpeg({ ...color, width: 65_535, height: 65_535, scans: [] });
    return expectFailure(imread(file), 'too-large', /65535 × 65535/);
  });
});
