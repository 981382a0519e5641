import { quote, type Source } from '@microvis/core';
import type { StoredImage } from '../dataset.ts';
import { corrupt } from '../file-errors.ts';
import { arraySource } from './array-source.ts';
import { omeAxes } from './axes.ts';
import { openChild, pathIn, type ZarrNode } from './hierarchy.ts';
import { type Json, listOf, objectOf, stringOf } from './json.ts';
import { channelLooks } from './omero.ts';
import { placementOf } from './placement.ts';

/** The key of an image that lies at the root of the folder. Any other has its path as its key. */
export const ROOT_KEY = 'image';

/** OME-Zarr 0.5 keeps under `ome` what earlier versions keep at the top. */
export function omeOf({ attributes }: ZarrNode): Json {
  return { ...attributes, ...objectOf(attributes.ome) };
}

/** The first multiscale of a group, which is the one that the specification falls back on. */
export async function openMultiscale(group: ZarrNode, signal?: AbortSignal): Promise<StoredImage> {
  const { multiscales, omero } = omeOf(group);
  const multiscale = objectOf(listOf(multiscales)[0]);
  const datasets = listOf(multiscale.datasets).map(objectOf);
  const arrays = await Promise.all(datasets.map(({ path }) => openLevel(group, path, signal)));
  if (!arrays[0]) throw corrupt(`the OME metadata of ${quote(group.path || '/')} lists no arrays`);
  const { shape } = arrays[0];
  if (arrays.some((array) => array.shape.length !== shape.length)) {
    throw corrupt('the levels of its pyramid differ in their number of dimensions');
  }
  const { axes, units } = omeAxes(multiscale.axes, shape.length);
  const levels = arrays.map((array, i): Source => {
    const steps = [datasets[i]!, multiscale].flatMap((owner) => listOf(owner.coordinateTransformations));
    return { ...array, axes, units, ...placementOf(steps, axes) };
  });
  // A translation along an axis ties a node to it, so those that move nothing are left out.
  const shifts = Object.entries(levels[0]!.translation ?? {}).filter(
    ([axis, by]) => by !== 0 && axis !== 'c',
  );
  const name = stringOf(multiscale.name) ?? stringOf(objectOf(omero).name);
  const channels = channelLooks(omero, shape[axes.indexOf('c')] ?? 1);
  return {
    key: group.path || ROOT_KEY,
    levels,
    // ome-zarr-py names an image after its path, which at the root is a slash.
    ...(name && name !== '/' && { name }),
    ...(shifts.length > 0 && { transform: { translate: Object.fromEntries(shifts) } }),
    ...(channels && { channels }),
  };
}

async function openLevel(group: ZarrNode, path: unknown, signal?: AbortSignal): Promise<Source> {
  const node = await openChild(group, path, 'array', signal);
  if (node?.array) return arraySource(node, node.array);
  throw corrupt(`its OME metadata lists the array ${quote(pathIn(group, path))}, which is not there`);
}
