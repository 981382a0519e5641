import { expect, it } from 'vitest';
import { corpusUrl, hasCorpus, manifest, noCorpus } from '../../../../test/support/corpus.ts';
import { expectManifestImage, folderAt } from '../../test/stored-images.ts';
import { open } from './open-zarr.ts';

const entries = manifest.filter(({ path }) => path.endsWith('.zarr'));

it('finds Zarr in the corpus', ({ skip }) => {
  skip(!hasCorpus, noCorpus);
  expect(entries).not.toHaveLength(0);
});

for (const entry of entries) {
  it(`${entry.path} matches the manifest`, { timeout: 60_000 }, async () => {
    const [image, ...labels] = await open(folderAt(corpusUrl(entry.path)));
    await expectManifestImage(image, entry);
    expect(image.key).toBe(entry.group ?? 'image');
    expect(image.channels?.map(({ name }) => name)).toEqual(entry.channelNames);
    expect(labels.map(({ name }) => name)).toEqual(Object.keys(entry.labels ?? {}));
    for (const label of labels) {
      expect(label.labelsOf).toBe(image.key);
      await expectManifestImage(label, entry.labels[label.name]);
    }
  });
}
