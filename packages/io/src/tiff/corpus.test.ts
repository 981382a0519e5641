import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { corpusUrl, hasCorpus, manifest, noCorpus } from '../../../../test/support/corpus.ts';
import { fileOf } from '../../test/stored-images.ts';
import { expectRefusal, readLevel, readTiff } from '../../test/tiff-reading.ts';
import { open } from './open-tiff.ts';

const entries = manifest.filter(({ path }) => path.startsWith('tiff/'));
const load = (path) => readFile(new URL(corpusUrl(path)));
const sumOf = (data) => data.reduce((sum, value) => sum + (value || 0), 0);

it('finds TIFF files in the corpus', ({ skip }) => {
  skip(!hasCorpus, noCorpus);
  expect(entries.length).toBeGreaterThan(0);
});

for (const entry of entries) {
  describe(entry.path, () => {
    it('matches the manifest', async () => {
      const { shape, dtype, axes, scale, data, levels, channels } = await readTiff(await load(entry.path));
      expect([shape, dtype, axes]).toEqual([entry.shape, entry.dtype, entry.axes]);
      const near = (size) => size && expect.closeTo(size, 7);
      expect(scale ? [...axes].map((axis) => scale[axis] ?? null) : null).toEqual(
        entry.scale?.map(near) ?? null,
      );
      expect(Math.abs(sumOf(data) - entry.sum)).toBeLessThanOrEqual(1e-9 * Math.abs(entry.sum));
      if (entry.sha256) expect(createHash('sha256').update(data).digest('hex')).toBe(entry.sha256);
      if (entry.nanCount) expect(data.filter(Number.isNaN)).toHaveLength(entry.nanCount);
      if (entry.minIsWhite) expect(channels).toEqual([{ cmap: 'gray_r' }]);
      expect(levels).toHaveLength(entry.levels?.length ?? 1);
      for (const [i, level] of (entry.levels ?? []).entries()) {
        expect({ shape: levels[i].shape, sum: sumOf(await readLevel(levels[i])) }).toEqual(level);
      }
    });

    it('opens on a few small reads', async () => {
      const file = fileOf(await load(entry.path));
      await open(file);
      expect(sumOf(file.log.map(([, length]) => length))).toBeLessThanOrEqual(32768);
    });

    it('is refused when cut in half', async () => {
      const bytes = await load(entry.path);
      await expectRefusal(readTiff(bytes.subarray(0, bytes.length >> 1)), 'corrupt-file', /truncated/);
    });
  });
}

it('gives the looks that ImageJ saved', async ({ skip }) => {
  skip(!hasCorpus, noCorpus);
  const [{ channels, levels }] = await open(fileOf(await load('tiff/cell_dna_mts_actin.tif')));
  expect(levels[0].units).toEqual({ y: '\u00b5m', x: '\u00b5m' });
  expect(new Set(channels.map(({ cmap }) => cmap)).size).toBe(3);
  expect(channels.map(({ clim }) => clim)).toContainEqual([115, 5055]);
});
