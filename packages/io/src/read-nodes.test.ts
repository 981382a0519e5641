import { Image, toRgba } from '@microvis/core';
import { describe, expect, it } from 'vitest';
import { corpusUrl, hasCorpus, manifest } from '../../../test/support/corpus.ts';
import { encodeNpy } from '../test/encode-numpy.ts';
import { encodePng } from '../test/encode-png.ts';
import { expectFailure } from '../test/failures.ts';
import { readChunk, sourcesOf } from '../test/plain-files.ts';
import { imread, readNodes } from './index.ts';

it('names an image after its file', async () => {
  const [node, ...others] = await readNodes(
    new File([encodePng({ width: 2, height: 1 }, [5, 6])], 'cells.png'),
  );
  expect([node.name, [...node.data.data], others]).toEqual(['cells.png', [5, 6], []]);
  await expectFailure(
    readNodes('missing.tif'),
    'read-failed',
    /^readNodes\('missing.tif'\): there is no such/,
  );
});

it.each([false, true])('reads a large NPY in parts (Fortran order: %s)', async (fortran) => {
  const shape = [5, 1500, 701];
  const values = new Uint16Array(5 * 1500 * 701).map((_, i) => i % 65521);
  const file = encodeNpy({
    descr: "'<u2'",
    shape: `(${shape})`,
    fortran,
    data: new Uint8Array(values.buffer),
  });
  const stored = ([z, y, x]) => (fortran ? z + 5 * (y + 1500 * x) : x + 701 * (y + 1500 * z)) % 65521;

  const [source] = sourcesOf((await readNodes(file))[0]);
  const last = shape.map(
    (length, axis) => Math.floor((length - 1) / source.chunks[axis]) * source.chunks[axis],
  );
  expect((await readChunk(source, last))[0]).toBe(stored(last));
  const array = await imread(file);
  for (const index of [
    [0, 0, 1],
    [3, 1499, 2],
    [2, 800, 700],
    [4, 1499, 700],
  ])
    expect(array.get(index)).toBe(stored(index));
  await expectFailure(readNodes(file.subarray(0, -1)), 'corrupt-file', /truncated/);
});

describe.skipIf(!hasCorpus)('readNodes on the corpus', () => {
  it.each(manifest.filter(({ kind }) => kind === 'image'))(
    'gives an Image for each channel of $path',
    async (entry) => {
      const nodes = await readNodes(corpusUrl(entry.path));
      const images = nodes.filter(({ metadata }) => !metadata.isLabels);
      const channelAxis = entry.axes?.indexOf('c') ?? -1;
      expect(images).toHaveLength(entry.shape[channelAxis] ?? 1);
      expect(nodes).toHaveLength(images.length + Object.keys(entry.labels ?? {}).length);
      if (entry.channelNames) expect(images.map(({ name }) => name)).toEqual(entry.channelNames);
      for (const image of images) {
        expect(image).toBeInstanceOf(Image);
        expect(image.data.shape).toEqual(entry.shape.filter((_, axis) => axis !== channelAxis));
        expect(image.data.isLazy).toBe(/^(tiff|zarr|nifti)/.test(entry.path));
        if (entry.levels) expect(sourcesOf(image)).toHaveLength(entry.levels.length);
      }
    },
  );

  it.each(manifest.filter(({ affine }) => affine))(
    'places $path by its affine',
    async ({ path, shape, affine }) => {
      const [{ bounds }] = await readNodes(corpusUrl(path));
      const middle = [
        ...shape
          .slice(-3)
          .reverse()
          .map((length) => (length - 1) / 2),
        1,
      ];
      [...'xyz'].forEach((axis, row) => {
        const expected = affine[row].reduce((sum, factor, i) => sum + factor * middle[i], 0);
        expect((bounds.min[axis] + bounds.max[axis]) / 2).toBeCloseTo(expected, 2);
      });
    },
  );

  it('lays labels over their image, with 0 clear', async () => {
    const url = corpusUrl('zarr/tubulin_h2b_v04.ome.zarr');
    const labels = (await readNodes(url)).at(-1);
    expect(labels.state).toMatchObject({ name: 'nuclei', interpolation: 'nearest', blending: 'translucent' });
    expect(labels.clim).toEqual([0, labels.cmap.length - 1]);
    expect(labels.cmap.slice(0, 3).map((color) => toRgba(color)[3])).toEqual([0, 1, 1]);
    const alone = await readNodes(url, { key: 'labels/nuclei' });
    expect(alone.map(({ metadata }) => metadata)).toEqual([{ isLabels: true }]);
    await expectFailure(readNodes(url, { key: 'nuclei' }), 'unknown-name', /labels\/nuclei/);
  });
});
