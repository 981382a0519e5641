import { Image } from '@microvis/core';
import { expect, it } from 'vitest';
import { expectFailure } from '../../test/failures.ts';
import { folderOf } from '../../test/stored-images.ts';
import { arrayV2, arrayV3 } from '../../test/zarr-stores.ts';
import { open } from './open-zarr.ts';

const scale = (...values) => ({ type: 'scale', scale: values });
const shift = (...values) => ({ type: 'translation', translation: values });
const v3Group = (ome) => ({ zarr_format: 3, node_type: 'group', attributes: { ome } });

function image(at = '', multiscale = {}, rest = {}, shape = [2, 2]) {
  return {
    [`${at}.zattrs`]: {
      multiscales: [{ axes: ['y', 'x'], datasets: [{ path: '0' }], ...multiscale }],
      ...rest,
    },
    [`${at}0/.zarray`]: arrayV2({ shape }),
  };
}

const keysOf = async (files) =>
  (await open(folderOf(files))).map(({ key, labelsOf }) => (labelsOf ? [key, labelsOf] : key));

it('applies the transformations of a level, and then those of the multiscale', async () => {
  const multiscale = {
    axes: [
      { name: 'time', type: 'time', unit: 'millisecond' },
      { name: 'Y', type: 'space', unit: 'micrometer' },
      { name: 'x', type: 'space', unit: 'nanometer' },
    ],
    datasets: [
      { path: 'fine', coordinateTransformations: [scale(1, 2, 3), shift(0, 10, 20)] },
      { path: './coarse/', coordinateTransformations: [scale(1, 4, 6), shift(0, 11, 21.5)] },
    ],
    coordinateTransformations: [scale(5, 1, 2), shift(0, 0, 100)],
  };
  const [{ levels, transform }] = await open(
    folderOf({
      'zarr.json': v3Group({ version: '0.5', multiscales: [multiscale] }),
      'fine/zarr.json': arrayV3({ shape: [1, 4, 4] }),
      'coarse/zarr.json': arrayV3({ shape: [1, 2, 2] }),
    }),
  );
  expect(transform).toEqual({ translate: { y: 10, x: 140 } });
  expect(levels).toMatchObject([
    {
      axes: ['t', 'y', 'x'],
      units: { t: 'ms', y: 'µm', x: 'nm' },
      scale: { t: 5, y: 2, x: 6 },
      translation: { y: 10, x: 140 },
    },
    { scale: { t: 5, y: 4, x: 12 }, translation: { y: 11, x: 143 } },
  ]);
});

it('takes the axes as tczyx where an early version states none', async () => {
  const [{ levels }] = await open(folderOf(image('', { axes: undefined }, {}, [1, 1, 1, 2, 2])));
  expect(levels[0].axes).toEqual([...'tczyx']);
  expect(levels[0].scale).toBeUndefined();
});

it('gives one look for each channel, and only what an Image accepts', async () => {
  const channels = [
    { label: 'DAPI', color: '0000FF', active: false, window: { start: 1, end: 9, min: 0, max: 255 } },
    { color: '#FF0000', inverted: true, window: { start: 0, end: 0, min: 0, max: 255 } },
    { label: '', color: 'none', window: { start: 5, end: 5 } },
  ];
  const [found] = await open(folderOf(image('', { axes: [...'cyx'] }, { omero: { channels } }, [4, 2, 2])));
  expect(found.channels).toEqual([
    { name: 'DAPI', cmap: ['#000000', '#0000ff'], clim: [1, 9], visible: false },
    { cmap: ['#ff0000', '#000000'], clim: [0, 255] },
    {},
    {},
  ]);
  for (const look of found.channels) expect(() => new Image({ data: [[0]], ...look })).not.toThrow();
});

it('opens every series, listed or numbered, with its labels', async () => {
  const files = {
    '.zattrs': { 'bioformats2raw.layout': 3 },
    ...image('0/'),
    ...image('1/'),
    '1/labels/.zattrs': { labels: ['deleted', 'cells'] },
    ...image('1/labels/cells/'),
  };
  const labels = ['1/labels/cells', '1'];
  expect(await keysOf(files)).toEqual(['0', '1', labels]);
  expect(await keysOf({ ...files, 'OME/.zattrs': { series: ['1', '0'] } })).toEqual(['1', labels, '0']);
});

it('opens the first image of a plate, and all of a well', async () => {
  const well = { well: { images: [{ path: '0' }, { path: '1' }] } };
  const plate = { 'bioformats2raw.layout': 3, plate: { wells: [{ path: 'B/3' }, { path: 'B/4' }] } };
  expect(await keysOf({ '.zattrs': plate, 'B/3/.zattrs': well, ...image('B/3/0/') })).toEqual(['B/3/0']);
  expect(await keysOf({ '.zattrs': well, ...image('0/'), ...image('1/') })).toEqual(['0', '1']);
});

it.each([
  [{ datasets: [{ path: '0' }, { path: '1' }] }, 'corrupt-file', /'1', which is not there/],
  [{ datasets: [{ path: '../other' }] }, 'corrupt-file', /not a path inside/],
  [{ datasets: [] }, 'corrupt-file', /no arrays/],
  [{ axes: [...'zyx'] }, 'corrupt-file', /2 dimensions/],
  [{ coordinateTransformations: [scale(1)] }, 'corrupt-file', /scale \[1\] for 2 axes/],
  [{ coordinateTransformations: [{ type: 'affine' }] }, 'unsupported', /affine/],
])('refuses the multiscale %j', (multiscale, code, message) =>
  expectFailure(open(folderOf(image('', multiscale))), code, message),
);
