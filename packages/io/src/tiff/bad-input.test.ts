import { MicrovisError } from '@microvis/core';
import { expect, it } from 'vitest';
import { deflate, encodeTiff, flatPage, lzw } from '../../test/encode-tiff.ts';
import { fileOf } from '../../test/stored-images.ts';
import { expectRefusal, readChunk, readTiff } from '../../test/tiff-reading.ts';
import { open } from './open-tiff.ts';

it.each([
  [{ 259: 4 }, /CCITT Group 4/],
  [{ 259: 6 }, /old-style JPEG/],
  [{ 259: 33005 }, /JPEG 2000/],
  [{ 259: 50000 }, /Zstandard/],
  [{ 259: 12345 }, /unknown codec.*12345/],
  [{ 259: 7, 258: 12 }, /JPEG of 1 . 12 bits/],
  [{ 262: 5, 277: 4 }, /CMYK/],
  [{ 262: 6, 277: 3 }, /YCbCr/],
  [{ 258: [5, 6, 5], 277: 3 }, /differ in bits/],
  [{ 258: 64, 339: 6 }, /complex floats/],
  [{ 259: 8, 317: 34894 }, /predictor 34894/],
  [{ 32997: 4 }, /ImageDepth/],
])('refuses %o by name, on opening', (tags, name) =>
  expectRefusal(open(fileOf(encodeTiff([flatPage(0, 2, 2, tags)]))), 'unsupported', name),
);

it('opens a file of which only a further image is unsupported', async () => {
  const file = encodeTiff([flatPage(1), flatPage(0, 5, 1, { 259: 34712 })]);
  expect((await readTiff(file)).shape).toEqual([2, 2]);
  await expectRefusal(readTiff(file, 1), 'unsupported', /JPEG 2000/);
});

const holding = (segment, tags) => ({ width: 2, height: 2, segments: [segment], tags });

it.each([
  ['a loop of pages', [flatPage(0), { ...flatPage(1), next: ([first]) => first }], /loop/],
  ['no pages', [], /no pages/],
  ['a width of 0', [flatPage(0, 0)], /ImageWidth is 0/],
  ['too few strips', [flatPage(0, 2, 2, { 278: 1 })], /lists 1 strips/],
  ['a short strip', [holding([1, 2, 3])], /cannot hold/],
  ['short LZW', [holding(lzw([1, 2, 3]), { 259: 5 })], /only 3 of/],
  ['long LZW', [holding(lzw([1, 2, 3, 4, 5, 6, 7, 8]), { 259: 5 })], /more than/],
  ['an invalid LZW code', [holding([0x80, 0x7f, 0xff, 0xff], { 259: 5 })], /invalid code/],
  ['short PackBits', [holding([3, 1, 2], { 259: 32773 })], /only 2 of/],
  ['damaged Deflate', [holding(deflate([1, 2, 3, 4]).with(-1, 0), { 259: 8 })], /checksum/],
  ['a strip that is no JPEG', [holding([1, 2, 3, 4], { 259: 7 })], /JPEG signature/],
  ['a missing palette', [flatPage(0, 2, 2, { 262: 3 })], /palette/],
  ['a huge strip in a tiny file', [holding(deflate([0]), { 256: 40000, 257: 40000, 259: 8 })], /cannot hold/],
])('finds %s corrupt', (_, pages, message) =>
  expectRefusal(readTiff(encodeTiff(pages)), 'corrupt-file', message),
);

const sample = (description, options) =>
  encodeTiff(
    [0, 1].map((z) => ({
      ...holding(lzw([z, 2, 3, 4]), { 259: 5, 270: z ? undefined : description, 278: 2, 317: 2 }),
      subPages: [flatPage(z, 1, 1, { 254: 1 })],
    })),
    options,
  );

const samples = [
  ['plain', sample(undefined, { big: true })],
  ['ImageJ', sample('ImageJ=1\nimages=2\nchannels=2', { bigEndian: true })],
  ['OME', sample('<OME><Image><Pixels DimensionOrder="XYZCT" SizeX="2" SizeY="2" SizeZ="2"/></Image></OME>')],
];

it.each(samples)('refuses a %s file cut at any length', async (_, file) => {
  for (const length of file.keys()) {
    await expectRefusal(readTiff(file.subarray(0, length)), 'corrupt-file', /truncated/);
  }
});

it.each(samples)(
  'fails only with its own errors, whichever byte of a %s file is changed',
  async (_, file) => {
    const readCorners = async (damaged) => {
      for (const level of (await open(fileOf(damaged))).flatMap(({ levels }) => levels)) {
        await readChunk(
          level,
          level.shape.map(() => 0),
        );
        await readChunk(
          level,
          level.shape.map((length, i) => Math.ceil(length / level.chunks[i]) - 1),
        );
      }
    };
    for (const at of file.keys()) {
      for (const byte of [0, 255, file[at] ^ 1, file[at] ^ 8]) {
        await readCorners(file.with(at, byte)).catch((thrown) => {
          if (!(thrown instanceof MicrovisError) || thrown.code === 'invalid-value') throw thrown;
        });
      }
    }
  },
);
