import { imread } from 'microvis';
import { describe, expect, it } from 'vitest';
import { corpusUrl, hasCorpus, manifest, noCorpus } from '../support/corpus.ts';
import { backends, pixelAt, showExactly } from '../support/pictures.ts';

const isPlain = ({ path, shape, axes }) =>
  /^(png|npy)\//.test(path) && (shape.length === 2 || (axes === 'yxs' && shape[2] === 3));

describe.each(backends)('real files on %s', (backend) => {
  it("shows the manifest's samples where it says they are", async ({ skip }) => {
    skip(!hasCorpus, noCorpus);
    const entries = manifest.filter(isPlain);
    expect(entries.map(({ path }) => path)).toContain('png/camera.png');
    for (const { path, dtype, min, max, samples } of entries) {
      const picture = await showExactly(await imread(corpusUrl(path)), { backend }).render();
      const [low, high] = dtype === 'uint8' ? [0, 255] : [min, max];
      for (const {
        index: [y, x, channel = 0],
        value,
      } of samples) {
        expect([pixelAt(picture, x, y)[channel]], path).toBeColor(
          [(255 * (value - low)) / (high - low)],
          0.6,
        );
      }
    }
  });
});
