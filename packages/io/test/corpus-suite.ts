import { describe, expect, it } from 'vitest';
import { corpusUrl, hasCorpus, manifest, noCorpus } from '../../../test/support/corpus.ts';
import { imread } from '../src/index.ts';
import { expectTruncationsFail } from './failures.ts';

/** Holds each readable file of the corpus to the manifest. `load(url)` gives a file's bytes. */
export function describeCorpus(load) {
  const entries = manifest.filter(({ kind }) => kind === 'image');

  it('finds files of every format in the corpus', ({ skip }) => {
    skip(!hasCorpus, noCorpus);
    const endings = entries.map(({ path }) => path.split('.').at(-1));
    expect(endings).toEqual(expect.arrayContaining(['png', 'jpg', 'npy', 'npz', 'tif', 'nii', 'gz', 'zarr']));
  });

  for (const entry of entries) {
    describe(entry.path, () => {
      const url = corpusUrl(entry.path);

      it('matches the manifest', async () => {
        await expectMatch(await imread(url), entry);
        for (const [key, other] of Object.entries(entry.otherArrays ?? {})) {
          await expectMatch(await imread(url, { key }), other);
        }
        for (const [name, labels] of Object.entries(entry.labels ?? {})) {
          await expectMatch(await imread(url, { key: `labels/${name}` }), labels);
        }
      });

      // The other formats have tests of their own, as not every byte of them is needed.
      if (!/\.(png|jpe?g|np[yz])$/i.test(entry.path)) return;
      it('is refused when cut short', async () => {
        const file = await load(url);
        const spread = Array.from({ length: 20 }, (_, i) => Math.floor((file.length * i) / 20));
        await expectTruncationsFail(file, [...spread, file.length - 2, file.length - 1]);
      });
    });
  }
}

async function expectMatch(array, entry) {
  expect(array.shape).toEqual(entry.shape);
  expect(array.dtype).toBe(entry.dtype);
  expect(array.axesStated ? array.axes.join('') : null).toBe(entry.axes);
  const closeTo = (size) => (size === null ? null : expect.closeTo(size, -Math.log10(2e-6 * size)));
  const scale = array.axes.map((axis) => array.scale[axis] ?? null);
  expect(scale).toEqual(array.axes.map((_, i) => closeTo(entry.scale?.[i] ?? null)));

  let [min, max, sum] = [Infinity, -Infinity, 0];
  for (const element of array.data) {
    const value = Number(element);
    if (!Number.isNaN(value)) [min, max, sum] = [Math.min(min, value), Math.max(max, value), sum + value];
  }
  // JPEG decoders may differ by 4 in a value, and by 1 in the mean.
  const isScaled = entry.storedDtype !== undefined && entry.storedDtype !== entry.dtype;
  const slack = entry.lossy ? 4 : isScaled ? 1e-6 * entry.max : 0;
  const floatSlack = entry.dtype.startsWith('float') ? (isScaled ? 1e-6 : 1e-9) * Math.abs(entry.sum) : 0;
  expect(Math.abs(min - entry.min)).toBeLessThanOrEqual(slack);
  expect(Math.abs(max - entry.max)).toBeLessThanOrEqual(slack);
  expect(Math.abs(sum - entry.sum)).toBeLessThanOrEqual(entry.lossy ? array.data.length : floatSlack);
  for (const { index, value } of entry.samples) {
    if (value === 'nan') expect(array.get(index)).toBeNaN();
    else expect(Math.abs(Number(array.get(index)) - value)).toBeLessThanOrEqual(slack);
  }
  if (entry.sha256) {
    const stored = entry.dtype === 'float16' ? Uint16Array.from(array.data, toHalfBits) : array.data;
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', stored));
    expect(Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')).toBe(entry.sha256);
  }
}

/** For a finite value that float16 holds exactly. */
function toHalfBits(value) {
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const exponent = Math.max(-14, Math.floor(Math.log2(Math.abs(value))));
  return sign + (exponent + 14) * 1024 + Math.abs(value) * 2 ** (10 - exponent);
}
