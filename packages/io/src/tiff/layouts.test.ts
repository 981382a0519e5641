import { describe, expect, it } from 'vitest';
import { encodeTiff, flatPage, toBytes } from '../../test/encode-tiff.ts';
import { fileOf } from '../../test/stored-images.ts';
import { expectRefusal, readLevel, readTiff } from '../../test/tiff-reading.ts';
import { open } from './open-tiff.ts';

const MICRONS = '\u00b5m';
const range = (length, value = (i) => i) => Array.from({ length }, (_, i) => value(i));
/** Pages of one pixel, which holds the page's index. */
const numbered = (count, tags) => range(count, (i) => flatPage(i, 1, 1, i === 0 ? tags : {}));
const shapesOf = async (pages) =>
  (await open(fileOf(encodeTiff(pages)))).map(({ levels }) => levels.map(({ shape }) => shape.join('x')));

describe('plain pages', () => {
  it('stacks those of one shape, and makes further images of the others', async () => {
    const pages = [flatPage(1), flatPage(2, 5, 1), flatPage(3)];
    expect(await shapesOf(pages)).toEqual([['2x2x2'], ['1x5']]);
    expect([...(await readTiff(encodeTiff(pages))).data]).toEqual([1, 1, 1, 1, 3, 3, 3, 3]);
  });

  it('makes levels of reduced pages, but not of a label', async () => {
    const reduced = (width, height) => flatPage(0, width, height, { 254: 1 });
    const pages = [flatPage(0, 41, 20), reduced(10, 5), reduced(21, 10), reduced(5, 12)];
    expect(await shapesOf(pages)).toEqual([['20x41', '10x21', '5x10'], ['12x5']]);
  });

  it('makes levels of the SubIFDs of each plane', async () => {
    const file = encodeTiff(range(2, (z) => ({ ...flatPage(z), subPages: [flatPage(10 + z, 1, 1)] })));
    expect([...(await readLevel((await readTiff(file)).levels[1]))]).toEqual([10, 11]);
  });

  it('does not take a width of 3 for RGB', async () => {
    expect((await readTiff(encodeTiff([flatPage(0, 3), flatPage(1, 3)]))).axes).toBe('zyx');
  });

  it('keeps apart the arrays that tifffile wrote to one file', async () => {
    const described = (shape) => flatPage(0, 2, 2, { 270: JSON.stringify({ shape }) });
    expect(await shapesOf([described([2, 2, 2]), flatPage(0), described([2, 2])])).toEqual([
      ['2x2x2'],
      ['2x2'],
    ]);
  });

  it('takes the shape that tifffile notes, if it fits', async () => {
    const read = (json) => readTiff(encodeTiff(numbered(6, { 270: json })));
    expect(await read('{"shape": [2, 3, 1, 1], "axes": "CZYX"}')).toMatchObject({
      shape: [2, 3, 1, 1],
      axes: 'czyx',
    });
    expect(await read('{"shape": [2, 4, 1, 1]}')).toMatchObject({ shape: [6, 1, 1], axes: null });
  });
});

describe('ImageJ', () => {
  const described = (...lines) => ['ImageJ=1.54f', ...lines].join('\n');

  it('reads the calibration', async () => {
    const lines = [
      'images=4',
      'slices=2',
      'frames=2',
      'unit=\\u00B5m',
      'zunit=nm',
      'spacing=300',
      'finterval=2',
    ];
    const tags = {
      270: described(...lines, 'xorigin=8'),
      282: { rational: [4, 1] },
      283: { rational: [2, 1] },
    };
    expect(await readTiff(encodeTiff(numbered(4, tags)))).toMatchObject({
      axes: 'tzyx',
      data: Uint8Array.of(0, 1, 2, 3),
      scale: { t: 2, z: 300, y: 0.5, x: 0.25 },
      units: { t: 's', z: 'nm', y: MICRONS, x: MICRONS },
      transform: { translate: { x: -2 } },
    });
  });

  it('reads a stack with one directory, and notices if it is cut short', async () => {
    const head = encodeTiff([flatPage(0, 1, 1, { 270: described('images=3', 'slices=3'), 273: 500 })]);
    const file = new Uint8Array(503);
    file.set(head);
    file.set([7, 8, 9], 500);
    expect([...(await readTiff(file)).data]).toEqual([7, 8, 9]);
    await expectRefusal(readTiff(file.subarray(0, 502)), 'corrupt-file', /truncated/);
  });

  it('keeps the values under a palette, which becomes the colormap', async () => {
    const colors = range(768, (i) => (i >= 512 ? (767 - i) * 257 : 0));
    const tags = { 262: 3, 270: described('min=3', 'max=90'), 320: colors };
    const { data, channels } = await readTiff(encodeTiff([flatPage(5, 1, 1, tags)]));
    expect([[...data], channels[0].clim, channels[0].cmap[0]]).toEqual([[5], [3, 90], [0, 0, 1]]);
  });

  it.each([false, true])('reads the tables and ranges of channels (big-endian: %s)', async (bigEndian) => {
    const header = toBytes([0x494a494a, 0x696e666f, 1, 0x72616e67, 1, 0x6c757473, 2], 4, bigEndian);
    const ranges = toBytes(new BigUint64Array(Float64Array.of(1, 2, 3, 4).buffer), 8, bigEndian);
    const ramp = (...lit) => lit.flatMap((on) => range(256, (i) => on * i));
    const blocks = [header, [0, 0], ranges, ramp(0, 1, 1), ramp(1, 0, 1)];
    const tags = {
      270: described('images=2', 'channels=2', 'mode=composite'),
      50838: blocks.map(({ length }) => length),
      50839: Uint8Array.from(blocks.flat()),
    };
    expect((await readTiff(encodeTiff(numbered(2, tags), { bigEndian }))).channels).toEqual([
      { cmap: 'cyan', clim: [1, 2] },
      { cmap: 'magenta', clim: [3, 4] },
    ]);
  });
});

describe('OME-TIFF', () => {
  const image = (sizes, inner = '', order = 'XYZCT') =>
    `<Image Name="a &amp; b>"><Pixels DimensionOrder="${order}" SizeX="1" SizeY="1" ${sizes}>${inner}</Pixels></Image>`;
  const ome = (count, ...images) =>
    encodeTiff(
      numbered(count, { 270: `<?xml version="1.0"?><!-- <x> --><OME UUID="me">${images.join('')}</OME>` }),
    );

  it('follows TiffData', async () => {
    const data =
      '<TiffData IFD="2" PlaneCount="2"/><TiffData FirstC="1" IFD="1"/><TiffData FirstC="1" FirstZ="1" IFD="0"/>';
    const file = ome(4, image('SizeZ="2" SizeC="2" SizeT="1"', data));
    expect(await readTiff(file)).toMatchObject({
      name: 'a & b>',
      axes: 'czyx',
      data: Uint8Array.of(2, 3, 1, 0),
    });
  });

  it('reads several series, with or without TiffData', async () => {
    for (const [first, second] of [
      ['', ''],
      ['<TiffData PlaneCount="2"/>', '<TiffData IFD="2" PlaneCount="3"/>'],
    ]) {
      const file = ome(5, image('SizeZ="2"', first), image('SizeT="3"', second));
      expect(await readTiff(file, 1)).toMatchObject({ key: '1', axes: 'tyx', data: Uint8Array.of(2, 3, 4) });
    }
  });

  it('reads sizes, names and colours', async () => {
    const sizes = 'SizeC="2" PhysicalSizeX="90" PhysicalSizeXUnit="nm" PhysicalSizeY="0.1" PhysicalSizeZ="3"';
    const channels = `<Channel Name='&#945;' Color="-16776961"/><ome:Channel Color="16711935"></ome:Channel><TiffData/>`;
    const found = await readTiff(ome(2, image(sizes, channels)));
    expect([found.scale, found.units]).toEqual([
      { y: 0.1, x: 90 },
      { y: MICRONS, x: 'nm' },
    ]);
    expect(found.channels).toEqual([{ name: '\u03b1', cmap: 'red' }, { cmap: 'green' }]);
  });

  it('passes over images in other files, and refuses one that is spread over several', async () => {
    const data = (file, c) => `<TiffData FirstC="${c}" IFD="0"><UUID FileName="f">${file}</UUID></TiffData>`;
    expect(await open(fileOf(ome(1, image('', data('other', 0)), image('', data('me', 0)))))).toHaveLength(1);
    const spread = ome(1, image('SizeC="2"', data('me', 0) + data('other', 1)));
    await expectRefusal(readTiff(spread), 'unsupported', /several files/);
  });

  it.each([
    [image('SizeZ="3"', '<TiffData/>'), /needs 3 pages/],
    [image('SizeZ="2"', '<TiffData IFD="0"/>'), /no page for plane 1/],
    [image('SizeZ="two"'), /SizeZ="two"/],
    [image('', '', 'XYZZT'), /DimensionOrder/],
    [image('', '<TiffData>'), /malformed/],
  ])('refuses %s', (xml, message) => expectRefusal(readTiff(ome(2, xml)), 'corrupt-file', message));
});
