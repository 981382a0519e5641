import { folderUrl, manifest } from 'virtual:corpus';

/** One entry for each file of the corpus, with its expected values. Empty where the corpus is absent. */
export { manifest };

export const hasCorpus = manifest.length > 0;

/** The reason to give for a skip: `it('…', ({ skip }) => { skip(!hasCorpus, noCorpus); … })`. */
export const noCorpus = `skipped: no corpus at ${folderUrl}; set MICROVIS_CORPUS to its folder`;

/** The URL of a corpus file, such as 'png/camera.png': `http:` in a browser, and `file:` in Node. */
export function corpusUrl(path) {
  const base = typeof location === 'undefined' ? folderUrl : `${location.origin}/corpus/`;
  return new URL(path, base).href;
}
