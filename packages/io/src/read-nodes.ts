import { about, imagesOf, type Node } from '@microvis/core';
import { naming } from './file-errors.ts';
import { FIRST_BYTES } from './http/request.ts';
import { nodesOf } from './nodes/nodes-of.ts';
import { openPlace } from './open-place.ts';
import { type ImreadOptions, parseOptions } from './options.ts';
import { type FileSource, locate } from './source/locate.ts';
import { nameOf } from './source/place.ts';

/**
 * The nodes that show a file: an Image for each channel, named, coloured and placed as the file says. Where the
 * format allows, pixels are read only when they come into view, so the file can be of any size.
 *
 * @example
 * for (const node of await readNodes('embryo.ome.zarr')) view.add(node);
 */
export async function readNodes(source: FileSource, options: ImreadOptions = {}): Promise<Node[]> {
  const checked = about('readNodes', () => parseOptions(options));
  const place = about('readNodes', () => locate(source, { ...checked, firstBytes: FIRST_BYTES.lazy }));
  const subject = `readNodes(${place.label})`;
  const name = nameOf(place) || 'Image';
  return naming(subject, checked.signal, async () => {
    const contents = await openPlace(place, { ...checked, isLazy: true });
    checked.signal?.throwIfAborted();
    if ('array' in contents) return imagesOf(contents.array, { name });
    return nodesOf(contents.dataset, { key: checked.key, name, subject });
  });
}
