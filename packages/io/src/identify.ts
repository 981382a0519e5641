import type { Folder, RandomAccess } from './dataset.ts';
import { mayPass } from './file-errors.ts';
import { type Format, findFormat, SIGNATURE_BYTES } from './formats.ts';
import type { Place } from './source/place.ts';

export type Identified =
  | { readonly file: RandomAccess; readonly format: Format }
  | { readonly zarr: Folder }
  | { readonly members: readonly Place[]; readonly isFolder: boolean };

/** A Zarr array or group has one of these. */
const ZARR_MARKS = ['zarr.json', '.zgroup', '.zarray', '.zattrs'];

/** Tells from its content what a place holds. */
export async function identify(place: Place, signal?: AbortSignal): Promise<Identified> {
  const { asFolder } = place;
  if (!asFolder) return identifyOpened(place, signal);

  const ways = [() => identifyOpened(place, signal), () => findZarr(asFolder.folder, signal)];
  const failures: unknown[] = [];
  for (const way of asFolder.isLikely ? ways.reverse() : ways) {
    const identified = await way().catch((thrown) => void failures.push(thrown));
    signal?.throwIfAborted();
    if (identified) return identified;
    if (asFolder.isLikely && failures.some(mayPass)) break;
  }
  throw failures.find(mayPass) ?? failures[0];
}

export function startOf(file: RandomAccess, signal?: AbortSignal): Promise<Uint8Array> {
  return file.read(0, Math.min(file.size, SIGNATURE_BYTES), signal);
}

async function identifyOpened(place: Place, signal?: AbortSignal): Promise<Identified> {
  const found = await place.open(signal);
  if ('file' in found) return { file: found.file, format: findFormat(await startOf(found.file, signal)) };
  if ('members' in found) return { members: found.members, isFolder: false };
  return (await findZarr(found.folder, signal)) ?? { members: await found.list(), isFolder: true };
}

async function findZarr(folder: Folder, signal?: AbortSignal): Promise<Identified | undefined> {
  const known = new Map<string, Uint8Array | undefined>();
  const refusals: unknown[] = [];
  for (const mark of ZARR_MARKS) {
    const bytes = await folder.read(mark, signal).catch((thrown) => {
      if (signal?.aborted || mayPass(thrown)) throw thrown;
      // A bucket that cannot be listed answers 403 for a missing file, such as the mark of the other version.
      refusals.push(thrown);
      return undefined;
    });
    known.set(mark, bytes);
    // Some servers give the same file whatever follows its name.
    if (!bytes || !/^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 64)))) continue;
    const read: Folder['read'] = async (path, signal) =>
      known.has(path) ? known.get(path) : folder.read(path, signal);
    return { zarr: { ...folder, read } };
  }
  if (refusals.length > 0) throw refusals[0];
  return undefined;
}
