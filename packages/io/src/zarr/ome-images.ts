import { quote } from '@microvis/core';
import type { StoredImage } from '../dataset.ts';
import { corrupt } from '../file-errors.ts';
import { openChild, pathIn, type ZarrNode } from './hierarchy.ts';
import { listOf, objectOf } from './json.ts';
import { omeOf, openMultiscale } from './multiscale.ts';

const GROUPS_AT_ONCE = 8;

/** The images in an OME-Zarr group of any kind, each followed by its labels. Empty for any other group. */
export async function omeImages(group: ZarrNode, signal?: AbortSignal): Promise<StoredImage[]> {
  const ome = omeOf(group);
  const pathsOf = (list: unknown) => listOf(list).map((item) => objectOf(item).path);
  if (ome.multiscales) return withLabels(group, signal);
  // A plate has thousands of images, and each takes several requests to open.
  if (ome.plate) {
    const [path] = pathsOf(objectOf(ome.plate).wells);
    if (path === undefined) throw corrupt('its plate lists no wells');
    const well = await openListed(group, path, signal);
    return openEach(well, pathsOf(objectOf(omeOf(well).well).images).slice(0, 1), signal);
  }
  if (ome.well) return openEach(group, pathsOf(objectOf(ome.well).images), signal);
  if (ome['bioformats2raw.layout']) return openSeries(group, signal);
  return openEach(group, listOf(ome.labels), signal);
}

async function withLabels(group: ZarrNode, signal?: AbortSignal): Promise<StoredImage[]> {
  const [image, labels] = await Promise.all([openMultiscale(group, signal), openLabels(group, signal)]);
  return [image, ...labels.map((label) => ({ ...label, labelsOf: image.key }))];
}

async function openLabels(image: ZarrNode, signal?: AbortSignal): Promise<StoredImage[]> {
  const parent = await openChild(image, 'labels', 'group', signal);
  if (!parent) return [];
  return inBatches(listOf(omeOf(parent).labels), async (name) => {
    const group = await openChild(parent, name, 'group', signal);
    // Labels are often deleted without being taken off the list.
    return group ? [{ ...(await openMultiscale(group, signal)), name: String(name) }] : [];
  });
}

async function openSeries(root: ZarrNode, signal?: AbortSignal): Promise<StoredImage[]> {
  const list = await openChild(root, 'OME', 'group', signal);
  const paths = listOf(list && omeOf(list).series);
  if (paths.length > 0) return openEach(root, paths, signal);
  // With no list, the series are numbered from 0.
  const images: StoredImage[] = [];
  for (let series = 0; ; series++) {
    const group = await openChild(root, String(series), 'group', signal);
    if (!group) return images;
    images.push(...(await withLabels(group, signal)));
  }
}

function openEach(parent: ZarrNode, paths: readonly unknown[], signal?: AbortSignal): Promise<StoredImage[]> {
  return inBatches(paths, async (path) => withLabels(await openListed(parent, path, signal), signal));
}

async function openListed(parent: ZarrNode, path: unknown, signal?: AbortSignal): Promise<ZarrNode> {
  const group = await openChild(parent, path, 'group', signal);
  if (group) return group;
  throw corrupt(`its OME metadata lists the group ${quote(pathIn(parent, path))}, which is not there`);
}

async function inBatches(paths: readonly unknown[], open: (path: unknown) => Promise<StoredImage[]>) {
  const images: StoredImage[] = [];
  for (let i = 0; i < paths.length; i += GROUPS_AT_ONCE) {
    images.push(...(await Promise.all(paths.slice(i, i + GROUPS_AT_ONCE).map(open))).flat());
  }
  return images;
}
