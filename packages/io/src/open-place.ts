import { mismatch } from '@microvis/core';
import type { Contents, OpenOptions } from './contents.ts';
import { identify } from './identify.ts';
import { openFile, openZarr } from './open-format.ts';
import type { Place } from './source/place.ts';
import { retrying } from './tasks/retrying.ts';

/** Opens whatever is at a place, and tries again if the network fails. */
export function openPlace(place: Place, options: OpenOptions): Promise<Contents> {
  return retrying(async () => {
    const found = await identify(place, options.signal);
    if ('file' in found) return openFile(found.file, found.format, options);
    if ('zarr' in found) return openZarr(found.zarr, options);
    if (options.key !== undefined) throw mismatch(options.key, 'no `key`, as a stack of files is one array');
    const { openStack } = await import('./stack/open-stack.ts');
    return openStack(found.members, found.isFolder, options);
  }, options.signal);
}
