import type { Dataset, Folder } from '../dataset.ts';
import { unsupported } from '../file-errors.ts';
import { arraySource } from './array-source.ts';
import { dimensionNames } from './axes.ts';
import { openRoot } from './hierarchy.ts';
import { ROOT_KEY } from './multiscale.ts';
import { omeImages } from './ome-images.ts';

/** Opens a Zarr array, or the images of an OME-Zarr group. Only metadata is read. */
export async function open(folder: Folder, signal?: AbortSignal): Promise<Dataset> {
  signal?.throwIfAborted();
  const root = await openRoot(folder, signal);
  if (!root) {
    throw unsupported(
      'it has no Zarr metadata: none of zarr.json, .zarray, .zgroup and .zattrs is there',
      'Zarr 2 and 3, and OME-Zarr',
    );
  }
  if (root.array) {
    const source = arraySource(root, root.array);
    const axes = dimensionNames(root, source.shape.length);
    return [{ key: ROOT_KEY, levels: [axes ? { ...source, axes } : source] }];
  }
  const images = await omeImages(root, signal);
  if (images.length > 0) return images;
  throw unsupported(
    'it is a Zarr group with no OME-Zarr image; open one of the arrays inside it by its own path',
    'Zarr arrays, and OME-Zarr images, series, wells and plates',
  );
}
