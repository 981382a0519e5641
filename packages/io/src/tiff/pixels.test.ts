import { describe, expect, it } from 'vitest';
import { encodeJpeg } from '../../test/encode-jpeg.ts';
import { deflate, encodeTiff, lzw, toBytes } from '../../test/encode-tiff.ts';
import { fileOf } from '../../test/stored-images.ts';
import { readChunk, readTiff } from '../../test/tiff-reading.ts';
import { concat } from '../binary/bytes.ts';
import { readSegments } from '../jpeg/segments.ts';
import { open } from './open-tiff.ts';

const range = (length, value = (i) => i) => Array.from({ length }, (_, i) => value(i));
const onePage = (width, height, segments, tags, options) =>
  encodeTiff([{ width, height, segments, tags }], options);
const valuesOf = async (file) => [...(await readTiff(file)).data];

describe.each([
  { bigEndian: false, big: false },
  { bigEndian: true, big: false },
  { bigEndian: false, big: true },
  { bigEndian: true, big: true },
])('samples, with %o', (options) => {
  const types = [
    ['uint8', 8, 1, [255, 0, 7]],
    ['int8', 8, 2, [-128, 127, -1]],
    ['uint16', 16, 1, [65535, 256, 511]],
    ['int16', 16, 2, [-32768, 255, -256]],
    ['uint32', 32, 1, [2 ** 32 - 1, 65536, 1]],
    ['int32', 32, 2, [-(2 ** 31), 70000, -1]],
    ['uint64', 64, 1, [2n ** 64n - 1n, 2n ** 53n + 1n, 1n]],
    ['int64', 64, 2, [-(2n ** 63n), 2n ** 53n + 1n, -1n]],
  ];

  it.each(types)('reads %s, with and without predictor 2', async (dtype, bits, format, values) => {
    const encode = (row) => toBytes(row, bits / 8, options.bigEndian);
    const tags = { 258: bits, 339: format };
    const image = await readTiff(onePage(3, 1, [encode(values)], tags, options));
    expect([image.dtype, [...image.data]]).toEqual([dtype, values]);
    const steps = encode(values.map((value, i) => BigInt(value) - BigInt(values[i - 1] ?? 0)));
    const file = onePage(3, 2, [deflate([...steps, ...steps])], { ...tags, 259: 8, 317: 2 }, options);
    expect(await valuesOf(file)).toEqual([...values, ...values]);
  });

  it.each([
    [16, [0x3e00n, 0xfc00n]],
    [32, [0x3fc00000n, 0xff800000n]],
    [64, [0x3ff8000000000000n, 0xfff0000000000000n]],
  ])('reads float%i, with and without predictor 3', async (bits, patterns) => {
    const size = bits / 8;
    const tags = { 258: bits, 339: 3 };
    const image = await readTiff(onePage(2, 1, [toBytes(patterns, size, options.bigEndian)], tags, options));
    expect([image.dtype, [...image.data]]).toEqual([`float${bits}`, [1.5, -Infinity]]);
    const bytes = toBytes(patterns, size, true);
    const planes = range(2 * size, (i) => bytes[(i % 2) * size + (i >> 1)]);
    const steps = planes.map((byte, i) => (byte - (planes[i - 1] ?? 0)) & 255);
    const file = onePage(2, 1, [lzw(steps)], { ...tags, 259: 5, 317: 3 }, options);
    expect(await valuesOf(file)).toEqual([1.5, -Infinity]);
  });

  it.each([
    [{ 258: 1 }, [0b10100000, 0b01100000], [1, 0, 1, 0, 1, 1]],
    [{ 258: 1, 266: 2 }, [0b101, 0b110], [1, 0, 1, 0, 1, 1]],
    [{ 258: 4 }, [0x12, 0x30, 0xfe, 0xd0], [1, 2, 3, 15, 14, 13]],
    [{ 258: 4, 339: 2 }, [0x12, 0x30, 0xfe, 0x80], [1, 2, 3, -1, -2, -8]],
    [{ 258: 12 }, [0x12, 0x34, 0x56, 0x78, 0x90, 0xff, 0xf0, 0, 0, 0x10], [0x123, 0x456, 0x789, 0xfff, 0, 1]],
    [
      { 258: 24 },
      toBytes([1, 256, 65536, 2, 3, 0xfedcba], 3, options.bigEndian),
      [1, 256, 65536, 2, 3, 0xfedcba],
    ],
  ])('unpacks %o, each row from a new byte', async (tags, bytes, values) => {
    expect(await valuesOf(onePage(3, 2, [bytes], tags, options))).toEqual(values);
  });
});

describe('codecs', () => {
  it('reads LZW that fills its table several times', async () => {
    const values = range(30000, (i) => (i < 2000 ? 7 : (i * i * 31 + (i >> 3)) % 251));
    expect(await valuesOf(onePage(300, 100, [lzw(values)], { 259: 5 }))).toEqual(values);
  });

  it('reads PackBits', async () => {
    const file = onePage(6, 1, [[0xfe, 9, 0x80, 2, 1, 2, 3]], { 259: 32773 });
    expect(await valuesOf(file)).toEqual([9, 9, 9, 1, 2, 3]);
  });

  it.each([
    [5, lzw],
    [8, deflate],
    [32946, deflate],
  ])('reads a last strip of compression %i, padded or not', async (compression, encode) => {
    for (const last of [
      [5, 6],
      [5, 6, 0, 0],
    ]) {
      const file = onePage(2, 3, [encode([1, 2, 3, 4]), encode(last)], { 259: compression, 278: 2 });
      expect(await valuesOf(file)).toEqual([1, 2, 3, 4, 5, 6]);
    }
  });

  it.each([
    ['YCbCr', 6, [254, 0, 0]],
    ['RGB', 2, [76, 85, 255]],
  ])('reads JPEG tiles in %s, with shared tables', async (_, photometric, color) => {
    const components = [76, 85, 255].map((value) => ({ value: () => value }));
    const segments = readSegments(encodeJpeg({ width: 16, height: 16, components }));
    const isTable = ({ marker }) => marker === 0xdb || marker === 0xc4;
    const wrap = (parts) => concat([[0xff, 0xd8], ...parts.map(({ bytes }) => bytes), [0xff, 0xd9]]);
    const tile = wrap(segments.filter((segment) => !isTable(segment)));
    const tags = { 259: 7, 262: photometric, 277: 3, 322: 16, 323: 16, 347: wrap(segments.filter(isTable)) };
    expect(await valuesOf(onePage(20, 3, [tile, tile], tags))).toEqual(range(60, () => color).flat());
  });
});

describe('chunks', () => {
  it('reads only the tile that is asked for, clipped at the edge', async () => {
    const tiles = range(4, (i) => Array(256).fill(i));
    const file = fileOf(onePage(20, 17, tiles, { 322: 16, 323: 16 }));
    const [level] = (await open(file))[0].levels;
    file.log.length = 0;
    expect(await readChunk(level, [1, 1])).toEqual({ data: Uint8Array.of(3, 3, 3, 3), shape: [1, 4] });
    expect(file.log).toEqual([[8 + 3 * 256, 16]]);
  });

  it('joins strips of one row into a band, and reads it at once', async () => {
    const file = fileOf(
      onePage(
        4,
        100,
        range(100, (y) => lzw([y, y, y, y])),
        { 259: 5, 278: 1 },
      ),
    );
    const [level] = (await open(file))[0].levels;
    file.log.length = 0;
    expect([...(await readChunk(level, [0, 0])).data]).toEqual(range(400, (i) => i >> 2));
    expect(file.log).toHaveLength(1);
  });

  it('cuts an uncompressed strip of 16 GB into bands', async () => {
    const side = 2 ** 17;
    const head = onePage(side, side, [[]], { 273: 4096, 279: side * side }, { big: true });
    const read = async (offset, length) => {
      const bytes = new Uint8Array(length).fill(Math.floor((offset - 4096) / side) % 256);
      if (offset === 0) bytes.set(head);
      return bytes;
    };
    const [level] = (await open({ size: 4096 + side * side, read }))[0].levels;
    expect(level.chunks).toEqual([16, side]);
    expect((await readChunk(level, [side / 16 - 1, 0])).data[0]).toBe(240);
  });

  it('fills the tiles that a sparse file leaves out', async () => {
    const file = onePage(17, 1, [Array(256).fill(1), null], { 322: 16, 323: 16, 42113: '9' });
    expect(await valuesOf(file)).toEqual([...Array(16).fill(1), 9]);
  });

  it('lets one reader give up without failing another', async () => {
    const file = fileOf(
      encodeTiff(
        range(2, (i) => ({
          width: 5000,
          height: 1,
          segments: [deflate(range(5000, () => i)), Array(9000).fill(0)],
          tags: { 259: 8, 270: 'ImageJ=1\nimages=2' },
        })),
      ),
    );
    const read = async (offset, length, signal) => {
      await new Promise((resolve) => setTimeout(resolve));
      signal?.throwIfAborted();
      return file.read(offset, length);
    };
    const [level] = (await open({ size: file.size, read }))[0].levels;
    const controller = new AbortController();
    const [first, second] = [readChunk(level, [1, 0, 0], controller.signal), readChunk(level, [1, 0, 0])];
    controller.abort();
    await expect(first).rejects.toBe(controller.signal.reason);
    expect((await second).data[0]).toBe(1);
  });
});

describe('samples of a pixel', () => {
  it.each([
    [{ 277: 2, 338: 2 }, 'yxs'],
    [{ 277: 4, 262: 2, 338: 2 }, 'yxs'],
    [{ 277: 2, 338: 0 }, 'yxc'],
    [{ 277: 5 }, 'yxc'],
  ])('names those of %o', async (tags, axes) => {
    expect(await readTiff(onePage(1, 1, [range(tags[277])], tags))).toMatchObject({
      axes,
      shape: [1, 1, tags[277]],
    });
  });

  it('reads planar strips', async () => {
    const image = await readTiff(
      onePage(
        1,
        2,
        range(6, (i) => [i]),
        { 262: 2, 277: 3, 278: 1, 284: 2 },
      ),
    );
    expect([image.axes, [...image.data]]).toEqual(['syx', range(6)]);
  });

  it.each([256, 1])('expands a palette whose entries are bytes times %i', async (factor) => {
    const colors = [10, 20, 30, 40, 50, 60].map((byte) => byte * factor);
    const image = await readTiff(onePage(2, 1, [[0x80]], { 258: 1, 262: 3, 320: colors }));
    expect([image.dtype, [...image.data]]).toEqual(['uint8', [20, 40, 60, 10, 30, 50]]);
  });
});
