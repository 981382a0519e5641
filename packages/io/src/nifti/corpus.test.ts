import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { corpusUrl, hasCorpus, manifest, noCorpus } from '../../../../test/support/corpus.ts';
import { expectAffine } from '../../test/nifti-files.ts';
import { expectManifestImage, fileOf } from '../../test/stored-images.ts';
import { open } from './open-nifti.ts';

const entries = manifest.filter(({ path }) => path.startsWith('nifti/'));

it('finds NIfTI in the corpus', ({ skip }) => {
  skip(!hasCorpus, noCorpus);
  expect(entries).not.toHaveLength(0);
});

for (const entry of entries) {
  it(`${entry.path} matches the manifest`, { timeout: 60_000 }, async () => {
    const [image] = await open(fileOf(await readFile(new URL(corpusUrl(entry.path)))));
    await expectManifestImage(image, entry);
    await expectAffine(image, entry.affine);
  });
}
