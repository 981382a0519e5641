import { about, MicrovisError, type NDArray, type Source } from '@microvis/core';
import { wrapReads } from './contents.ts';
import { naming } from './file-errors.ts';
import { FIRST_BYTES } from './http/request.ts';
import { openPlace } from './open-place.ts';
import { type ImreadOptions, parseOptions } from './options.ts';
import { readArray } from './read-array.ts';
import { type FileSource, locate } from './source/locate.ts';
import { retrying } from './tasks/retrying.ts';

const TOO_LARGE_ADVICE =
  'Raise `maxBytes`, or use `readNodes`, which reads TIFF, Zarr, NIfTI, NPY and stacks of files in parts.';

/**
 * Reads a whole image, with its values as stored and packed in C order: TIFF, Zarr, NIfTI, PNG, JPEG, NPY or NPZ,
 * told from the content. A list or folder of 2D images is one stack along z.
 *
 * @example
 * imshow(await imread('camera.png'));
 * const labels = await imread(file, { key: 'labels' });
 */
export async function imread(source: FileSource, options: ImreadOptions = {}): Promise<NDArray> {
  const checked = about('imread', () => parseOptions(options));
  const place = about('imread', () => locate(source, { ...checked, firstBytes: FIRST_BYTES.whole }));
  return naming(`imread(${place.label})`, checked.signal, async () => {
    try {
      const array = await readArray(await openPlace(place, checked), checked, withRetries);
      checked.signal?.throwIfAborted();
      return array;
    } catch (thrown) {
      if (!(thrown instanceof MicrovisError) || thrown.code !== 'too-large') throw thrown;
      throw new MicrovisError('too-large', `${thrown.message} ${TOO_LARGE_ADVICE}`, { cause: thrown.cause });
    }
  });
}

function withRetries(source: Source): Source {
  return wrapReads(source, (signal, read) => retrying(read, signal));
}
