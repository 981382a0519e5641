import type { Dataset, RandomAccess, StoredImage } from '../dataset.ts';
import { imageJStack, isImageJ } from './layouts/imagej.ts';
import { findLevels } from './layouts/levels.ts';
import { isOme, omeStacks } from './layouts/ome.ts';
import { plainStacks } from './layouts/plain.ts';
import type { Stack } from './layouts/stack.ts';
import { pageSource } from './page-source.ts';
import { checkSupported } from './pixels/support.ts';
import { PageChain } from './structure/page-chain.ts';
import { Photometric } from './structure/tags.ts';
import { TiffFile } from './structure/tiff-file.ts';

/** The images of a TIFF file, with the keys '0', '1' and so on. No pixels are read until they are asked for. */
export async function open(file: RandomAccess, signal?: AbortSignal): Promise<Dataset> {
  const stacks = await findStacks(new PageChain(await TiffFile.open(file, signal)), signal);
  // The others are refused only when read: a slide's label must not keep the slide from opening.
  checkSupported(stacks[0]!.planes.first);
  const images: StoredImage[] = [];
  for (const stack of stacks) images.push(await toImage(stack, String(images.length), signal));
  return images;
}

async function findStacks(chain: PageChain, signal?: AbortSignal): Promise<Stack[]> {
  const first = await chain.get(0, signal);
  const description = await first.directory.text('ImageDescription', signal);
  if (isImageJ(description)) return [await imageJStack(chain, description, signal)];
  const described = isOme(description) ? await omeStacks(chain, description, signal) : [];
  return described.length > 0 ? described : plainStacks(await chain.all(signal), description, signal);
}

async function toImage(stack: Stack, key: string, signal?: AbortSignal): Promise<StoredImage> {
  const { name, transform } = stack;
  const levels = (await findLevels(stack, signal)).map((planes) => pageSource(stack, planes));
  const { shape, axes } = levels[0]!;
  const count = shape[axes?.indexOf('c') ?? -1] ?? 1;
  let channels = stack.channels?.length === count ? stack.channels : undefined;
  if (stack.planes.first.photometric === Photometric.MinIsWhite && count <= 0xffff) {
    const stated = channels;
    channels = Array.from({ length: count }, (_, c) => ({ cmap: 'gray_r', ...stated?.[c] }));
  }
  return {
    key,
    levels,
    ...(name && { name }),
    ...(transform && { transform }),
    ...(channels && { channels }),
  };
}
