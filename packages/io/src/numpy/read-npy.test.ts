import { describe, expect, it } from 'vitest';
import { encodeNpy } from '../../test/encode-numpy.ts';
import { expectFailure, expectTruncationsFail } from '../../test/failures.ts';
import { imread } from '../index.ts';

const examples = [
  ['u1', 'uint8', Uint8Array.of(0, 1, 255)],
  ['i1', 'int8', Int8Array.of(-128, 1, 127)],
  ['u2', 'uint16', Uint16Array.of(0, 258, 65535)],
  ['i2', 'int16', Int16Array.of(-32768, 258, 32767)],
  ['u4', 'uint32', Uint32Array.of(0, 0x01020304, 2 ** 32 - 1)],
  ['i4', 'int32', Int32Array.of(-(2 ** 31), 0x01020304, -1)],
  ['u8', 'uint64', BigUint64Array.of(0n, 0x0102030405060708n, 2n ** 64n - 1n)],
  ['i8', 'int64', BigInt64Array.of(-(2n ** 63n), 2n ** 53n + 1n, -1n)],
  ['f4', 'float32', Float32Array.of(-0.1, Number.NaN, Infinity)],
  ['f8', 'float64', Float64Array.of(Math.PI, -0, 1e300)],
];

function bytesOf(values, order) {
  const bytes = Buffer.from(values.slice().buffer);
  const size = values.BYTES_PER_ELEMENT;
  return order === '>' && size > 1 ? bytes[`swap${8 * size}`]() : bytes;
}

describe('NPY', () => {
  describe.each(['<', '>'])('in byte order %s', (order) => {
    const read = (code, values, version) => {
      const data = bytesOf(values, order);
      return imread(encodeNpy({ descr: `'${order}${code}'`, shape: `(${values.length},)`, version, data }));
    };

    it.each(examples)('reads %s as %s, in each version', async (code, dtype, values) => {
      for (const version of [1, 2, 3]) {
        const array = await read(code, values, version);
        expect(array).toMatchObject({ dtype, shape: [3], axesStated: false });
        expect(array.data).toEqual(values);
      }
    });

    it('widens float16', async () => {
      const halves = Uint16Array.of(0x3c00, 0xc100, 0x7bff, 0x0400, 0x0001, 0x8000, 0xfc00, 0x7e00);
      const array = await read('f2', halves);
      expect(array.dtype).toBe('float16');
      expect([...array.data]).toEqual([1, -2.5, 65504, 2 ** -14, 2 ** -24, -0, -Infinity, Number.NaN]);
    });
  });

  it('reads bool as 0 and 1', async () => {
    const array = await imread(encodeNpy({ descr: "'|b1'", shape: '(3,)', data: [0, 1, 255] }));
    expect(array).toMatchObject({ dtype: 'bool', data: Uint8Array.of(0, 1, 1) });
  });

  it('packs Fortran order into C order', async () => {
    const data = Array.from({ length: 12 }, (_, i) => i);
    const array = await imread(encodeNpy({ shape: '(2, 3, 2)', fortran: true, data }));
    expect(array).toMatchObject({ shape: [2, 3, 2], stride: [6, 2, 1], offset: 0 });
    expect([...array.data]).toEqual([0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11]);
  });

  it.each([
    ['()', [], [7]],
    ['(0, 3)', [0, 3], []],
    ['(1L, 2L)', [1, 2], [7, 8]],
  ])('reads the shape %s', async (text, shape, data) => {
    const array = await imread(encodeNpy({ shape: text, data }));
    expect([array.shape, [...array.data]]).toEqual([shape, data]);
  });

  it.each([
    ["'<c8'", /complex numbers of dtype '<c8'.*float64/],
    ["'|O'", /pickled/],
    ["'<U5'", /strings/],
    ["'<M8[ns]'", /dates/],
    ["'<f16'", /extended precision/],
    ["[('größe', '<f4'), ('shape', '<i4', (2,))]", /structured/],
  ])('refuses the dtype %s', (descr, message) =>
    expectFailure(imread(encodeNpy({ descr, shape: '(1,)', version: 3 })), 'unsupported', message),
  );

  it('refuses a later version', () =>
    expectFailure(imread(encodeNpy({ shape: '(0,)', version: 4 })), 'unsupported', /version 4/));

  it.each(['(-1,)', '(2.5,)', '(2,,3)', '7'])('refuses the shape %s', (shape) =>
    expectFailure(imread(encodeNpy({ shape })), 'corrupt-file', /shape/),
  );

  it('refuses a file cut at any length', () =>
    expectTruncationsFail(encodeNpy({ descr: "'<u2'", shape: '(2, 2)', data: Array(8).fill(1) })));

  it('refuses a header that claims over 2 GB, counting float16 as it is held', async () => {
    await expectFailure(imread(encodeNpy({ shape: '(100000, 100000)' })), 'too-large', /\[100000, 100000\]/);
    await expectFailure(imread(encodeNpy({ descr: "'<f2'", shape: '(600000000,)' })), 'too-large');
  });
});
