import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { channelsOf, encodePng, filteredRows, headerOf, pngOf } from '../../test/encode-png.ts';
import { expectDamageNoticed, expectFailure, expectTruncationsFail } from '../../test/failures.ts';
import { imread } from '../index.ts';

const noise = (length, depth) =>
  Array.from({ length }, (_, i) => Math.imul((i + 1) * (i + 7), 0x9e3779b1) >>> (32 - depth));

const depthsOf = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
const kinds = Object.entries(depthsOf).flatMap(([type, depths]) =>
  depths.flatMap((depth) => [false, true].map((interlaced) => ({ colorType: +type, depth, interlaced }))),
);
// Below 5 pixels, some passes of Adam7 are empty.
const sizes = [1, 2, 3, 5, 8, 9, 33].flatMap((width) => [1, 2, 4, 11].map((height) => ({ width, height })));

describe('PNG', () => {
  it.each(kinds)('reads colour type $colorType of $depth bits, interlaced: $interlaced', async (kind) => {
    const { colorType, depth } = kind;
    const indexed = colorType === 3;
    const palette = indexed ? noise(3 * 2 ** depth, 8) : [];
    const channels = indexed ? 3 : channelsOf[colorType];
    for (const { width, height } of sizes) {
      const samples = noise(width * height * channelsOf[colorType], depth);
      const file = encodePng({ ...kind, width, height }, samples, indexed ? [['PLTE', palette]] : []);
      const array = await imread(file);
      expect(array.shape).toEqual(channels > 1 ? [height, width, channels] : [height, width]);
      expect(array.axes.join('')).toBe(channels > 1 ? 'yxs' : 'yx');
      expect(array.dtype).toBe(depth === 16 ? 'uint16' : depth === 1 && !indexed ? 'bool' : 'uint8');
      expect([...array.data]).toEqual(
        indexed ? samples.flatMap((i) => palette.slice(3 * i, 3 * i + 3)) : samples,
      );
    }
  });

  const indexed = { width: 2, height: 1, colorType: 3 };
  const palette = ['PLTE', [1, 2, 3, 4, 5, 6]];

  it('gives a palette with tRNS alpha, opaque where tRNS stops', async () => {
    const array = await imread(encodePng(indexed, [1, 0], [palette, ['tRNS', [9]]]));
    expect([...array.data]).toEqual([4, 5, 6, 255, 1, 2, 3, 9]);
  });

  it('keeps values as stored, whatever the other chunks say', async () => {
    const chunks = [['gAMA', [0, 0, 177, 143]], ['iCCP', [1, 2]], palette, ['tRNS', [0, 7, 0, 8, 0, 9]]];
    const array = await imread(encodePng({ width: 1, height: 1, colorType: 2 }, [7, 8, 9], chunks));
    expect([...array.data]).toEqual([7, 8, 9]);
  });

  const header = { width: 7, height: 5 };
  const rows = filteredRows(header, noise(35, 8));
  const withStream = (stream, stated = header) => pngOf([headerOf(stated), ['IDAT', stream], ['IEND', []]]);

  it('allows padding after the data, and after the file', async () => {
    const file = Buffer.concat([withStream([...deflateSync(rows), 0, 0, 0]), Buffer.from('more')]);
    expect([...(await imread(file)).data]).toEqual(noise(35, 8));
  });

  it('refuses a file cut at any length', () => expectTruncationsFail(encodePng(header, noise(35, 8))));

  it('notices damage to any byte', () => expectDamageNoticed(encodePng(indexed, [1, 0], [palette])));

  const altered = deflateSync(rows, { level: 0 });
  altered[12] ^= 1;

  it.each([
    ['a short last row', withStream(deflateSync(rows.subarray(0, -1))), /only 39 of the 40 bytes/],
    ['too much data', withStream(deflateSync(Buffer.alloc(1e6))), /more than the 40 bytes/],
    ['a stream that stops early', withStream(deflateSync(rows).subarray(0, 20)), /does not decode/],
    ['a wrong zlib checksum', withStream(altered), /checksum/],
    ['an unknown filter', withStream(deflateSync(rows.with(0, 9))), /filter/],
    ['an index outside the palette', encodePng(indexed, [0, 2], [palette]), /index 2/],
    ['no palette', encodePng(indexed, [0, 1]), /palette/],
    ['no data', pngOf([headerOf(header), ['IEND', []]]), /no IDAT/],
    ['a width of 0', withStream([], { width: 0, height: 1 }), /0 × 1/],
    ['an impossible depth', withStream([], { ...header, colorType: 2, depth: 4 }), /type 2 of 4 bits/],
  ])('refuses %s', (_, file, message) => expectFailure(imread(file), 'corrupt-file', message));

  it('refuses a critical chunk that it does not know', () =>
    expectFailure(imread(encodePng(header, noise(35, 8), [['CgBI', []]])), 'unsupported', /CgBI/));

  it('refuses a header that claims over 2 GB, counting the expanded palette', async () => {
    await expectFailure(imread(withStream([], { width: 2 ** 31 - 1, height: 2 ** 31 - 1 })), 'too-large');
    const large = { width: 30_000, height: 30_000, colorType: 3, depth: 1 };
    await expectFailure(imread(withStream([], large)), 'too-large', /30000 × 30000.*2 GB/);
  });
});
