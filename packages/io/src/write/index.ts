import {
  type ArrayInput,
  about,
  asMicrovisError,
  asNDArray,
  MicrovisError,
  type NDArray,
  unknownName,
} from '@microvis/core';

export type ImageFormat = 'png' | 'npy' | 'tiff';

const writers: Record<ImageFormat, () => Promise<{ write(array: NDArray): Uint8Array<ArrayBuffer> }>> = {
  png: () => import('./write-png.ts'),
  npy: () => import('./write-npy.ts'),
  tiff: () => import('./write-tiff.ts'),
};

/**
 * The bytes of a file that holds `data`. No value is ever changed: what the format cannot hold is refused.
 * A TIFF opens in ImageJ as a hyperstack, with the array's scale and units.
 *
 * @example
 * const png = await encodeImage(await canvas.render(), 'png');
 * await writeFile('stack.tif', await encodeImage(stack, 'tiff'));
 */
export async function encodeImage(data: ArrayInput, format: ImageFormat): Promise<Uint8Array<ArrayBuffer>> {
  const array = about('encodeImage', () => {
    if (!Object.hasOwn(writers, format)) throw unknownName('format', format, Object.keys(writers));
    const given = asNDArray(data);
    if (!given.isLazy) return given;
    throw new MicrovisError(
      'invalid-data',
      'the data is streamed, and not in memory. Read it with `imread`.',
    );
  });
  const { write } = await writers[format]().catch((thrown) => {
    throw asMicrovisError(thrown, 'read-failed', `encodeImage: the ${format} writer could not be loaded`);
  });
  return about('encodeImage', () => write(array));
}
