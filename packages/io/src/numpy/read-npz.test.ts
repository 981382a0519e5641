import { describe, expect, it } from 'vitest';
import { encodeNpy, encodeZip } from '../../test/encode-numpy.ts';
import { expectDamageNoticed, expectFailure, expectTruncationsFail } from '../../test/failures.ts';
import { imread } from '../index.ts';

const image = encodeNpy({ shape: '(2, 2)', data: [1, 2, 3, 4] });
const files = {
  'notes.txt': Buffer.from('x'),
  'image.npy': image,
  'größe.npy': encodeNpy({ shape: '()', data: [9] }),
};
const layouts = [0, 8].flatMap((method) => [false, true].map((zip64) => ({ method, zip64 })));

describe.each(layouts)('NPZ with method $method, zip64 directory: $zip64', (layout) => {
  const file = encodeZip(files, { ...layout, comment: 'a comment' });

  it('reads the first array, or the one that `key` names', async () => {
    expect(await imread(file)).toMatchObject({ shape: [2, 2], data: Uint8Array.of(1, 2, 3, 4) });
    for (const key of ['größe', 'größe.npy']) expect((await imread(file, { key })).get([])).toBe(9);
  });

  it('refuses a file cut at any length', () => expectTruncationsFail(encodeZip(files, layout)));

  it('notices damage to any byte', () => expectDamageNoticed(encodeZip({ 'image.npy': image }, layout)));
});

describe('NPZ', () => {
  it('lists the keys when one is unknown', () =>
    expectFailure(imread(encodeZip(files), { key: 'imag' }), 'unknown-name', /'imag'.*image, größe/));

  it('names an array that it cannot read, and the others', () => {
    const file = encodeZip({ 'meta.npy': encodeNpy({ descr: "'|O'", shape: '()' }), ...files });
    return expectFailure(imread(file), 'unsupported', /array 'meta'.*pickled.*meta, image, größe/);
  });

  it.each([
    ['no .npy file', encodeZip({})],
    ['no .npy file', encodeZip({ 'notes.txt': image })],
    ['bzip2', encodeZip(files, { method: 12 })],
    ['encrypted', encodeZip(files, { flags: 1 })],
  ])('refuses by name: %s', (name, file) => expectFailure(imread(file), 'unsupported', name));

  it('refuses an entry that claims over 2 GB', () =>
    expectFailure(
      imread(encodeZip(files, { method: 8, zip64: true, size: 2 ** 40 })),
      'too-large',
      /1024 GB/,
    ));
});
