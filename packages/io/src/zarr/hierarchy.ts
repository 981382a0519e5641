import { quote } from '@microvis/core';
import type { Folder } from '../dataset.ts';
import { corrupt, unsupported } from '../file-errors.ts';
import { type Json, objectOf, readJson } from './json.ts';

/** An array or a group. */
export interface ZarrNode {
  readonly folder: Folder;
  readonly version: 2 | 3;
  /** Empty at the root. */
  readonly path: string;
  readonly attributes: Json;
  /** The metadata of an array; a group has none. */
  readonly array?: Json;
}

type Place = Pick<ZarrNode, 'folder' | 'path'>;

export async function openRoot(folder: Folder, signal?: AbortSignal): Promise<ZarrNode | undefined> {
  const place = { folder, path: '' };
  const node = (await openV3(place, signal)) ?? (await openV2(place, ['array', 'group'], signal));
  if (node || !(await readJson(folder, '.zgroup', signal))) return node;
  return { ...place, version: 2, attributes: {} };
}

/** `kind` saves Zarr 2 from asking for files that will not be there. */
export function openChild(
  parent: ZarrNode,
  relative: unknown,
  kind: 'array' | 'group',
  signal?: AbortSignal,
): Promise<ZarrNode | undefined> {
  const place = { folder: parent.folder, path: pathIn(parent, relative) };
  return parent.version === 3 ? openV3(place, signal) : openV2(place, [kind], signal);
}

/** Paths come from the metadata, and so must be kept from leaving the folder. */
export function pathIn({ path }: Place, relative: unknown): string {
  if (typeof relative !== 'string' || relative.split(/[/\\]/).includes('..')) {
    throw corrupt(`its metadata names ${quote(relative)}, which is not a path inside the folder`);
  }
  return `${path}/${relative}`
    .split('/')
    .filter((part) => part !== '' && part !== '.')
    .join('/');
}

async function openV3(place: Place, signal?: AbortSignal): Promise<ZarrNode | undefined> {
  const path = pathIn(place, 'zarr.json');
  const json = await readJson(place.folder, path, signal);
  if (!json) return undefined;
  if (json.zarr_format !== 3) {
    throw unsupported(`${path} states Zarr format ${quote(json.zarr_format)}`, 'Zarr 2 and 3');
  }
  const array = json.node_type === 'array' ? json : undefined;
  return { ...place, version: 3, attributes: objectOf(json.attributes), array };
}

async function openV2(
  place: Place,
  kinds: readonly ('array' | 'group')[],
  signal?: AbortSignal,
): Promise<ZarrNode | undefined> {
  const read = (name: string) => readJson(place.folder, pathIn(place, name), signal);
  const [array, attributes] = await Promise.all([
    kinds.includes('array') ? read('.zarray') : undefined,
    kinds.includes('group') ? read('.zattrs') : undefined,
  ]);
  return (array ?? attributes) && { ...place, version: 2, attributes: attributes ?? {}, array };
}
