import { naming, unsupported } from '../file-errors.ts';
import { matchFormat } from '../formats.ts';
import { startOf } from '../identify.ts';
import { nameOf, type Place } from '../source/place.ts';
import { inParallel } from '../tasks/in-parallel.ts';

/** Such a file is a plane whatever it holds: left out when damaged, it would shift all planes after it. */
const IMAGE_NAME = /\.(png|jpe?g|tiff?|np[yz]|nii(\.gz)?)$/i;

/** The files that make up a stack, in natural order. */
export async function planesOf(
  members: readonly Place[],
  isFolder: boolean,
  signal?: AbortSignal,
): Promise<Place[]> {
  const planes = isFolder ? await imagesAmong(members, signal) : [...members];
  if (planes.length === 0) {
    throw unsupported(
      'it is a folder that is not Zarr, and has no image directly in it',
      'Zarr, and folders of 2D images',
    );
  }
  if (planes.some(({ path }) => path === undefined)) return planes;
  // One fixed language, so that the order is the same for everyone.
  const { compare } = new Intl.Collator('en', { numeric: true });
  return planes.sort((a, b) => compare(a.path!, b.path!));
}

async function imagesAmong(files: readonly Place[], signal?: AbortSignal): Promise<Place[]> {
  const visible = files.filter((file) => !nameOf(file).startsWith('.'));
  const images = new Set(visible.filter((file) => IMAGE_NAME.test(nameOf(file))));
  const others = visible.filter((file) => !images.has(file));
  const sniff = (file: Place, signal: AbortSignal): Promise<void> =>
    naming(file.label, signal, async () => {
      const found = await file.open(signal);
      const format = 'file' in found && matchFormat(await startOf(found.file, signal));
      if (format && !format.isContainer) images.add(file);
    });
  await inParallel(others.length, (index, signal) => sniff(others[index]!, signal), signal);
  return visible.filter((file) => images.has(file));
}
