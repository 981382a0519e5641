import { MicrovisError, type NDArray, quote, type Source } from '@microvis/core';
import { type Contents, chooseImage, type OpenOptions } from '../contents.ts';
import { naming, unsupported } from '../file-errors.ts';
import { findFormat } from '../formats.ts';
import { startOf } from '../identify.ts';
import { openFile } from '../open-format.ts';
import { readArray } from '../read-array.ts';
import type { Place } from '../source/place.ts';
import { planesOf } from './planes-of.ts';

/** Files of one plane each, as one image along z. Only the first is read here. */
export async function openStack(
  members: readonly Place[],
  isFolder: boolean,
  options: OpenOptions,
): Promise<Contents> {
  const { maxBytes, isLazy, signal } = options;
  const planes = await planesOf(members, isFolder, signal);
  const titleOf = (z: number): string => `plane ${z} (${planes[z]!.label})`;

  async function openPlane(z: number, signal?: AbortSignal): Promise<Contents> {
    const found = await planes[z]!.open(signal);
    if (!('file' in found)) throw unsupported('it is a folder', 'files, as the planes of a stack');
    const format = findFormat(await startOf(found.file, signal));
    return openFile(found.file, format, { maxBytes, isLazy, signal });
  }

  const contents = await naming(titleOf(0), signal, () => openPlane(0, signal));
  const channels = 'dataset' in contents ? chooseImage(contents.dataset).channels : undefined;
  let first: NDArray | undefined = await naming(titleOf(0), signal, async () =>
    checkFlat(await readArray(contents, { maxBytes, signal })),
  );
  const { shape, dtype, axes, scale, units } = first;

  async function readPlane(z: number, signal: AbortSignal): Promise<NDArray> {
    // Handed out once only, as whoever reads a chunk owns its buffer.
    const ready = z === 0 ? first : undefined;
    if (ready) first = undefined;
    const plane = ready ?? (await readArray(await openPlane(z, signal), { maxBytes, signal }));
    if (plane.dtype === dtype && `${plane.shape}` === `${shape}`) return plane;
    const expected = `${titleOf(0)} is ${dtype} of shape ${quote(shape)}`;
    throw new MicrovisError(
      'invalid-data',
      `it is ${plane.dtype} of shape ${quote(plane.shape)}, but ${expected}.`,
    );
  }

  const source: Source = {
    shape: [planes.length, ...shape],
    chunks: [1, ...shape],
    axes: ['z', ...axes],
    dtype,
    scale,
    units,
    async read({ start: [z = 0] }, signal) {
      const { data } = await naming(titleOf(z), signal, () => readPlane(z, signal));
      return { data, shape: [1, ...shape] };
    },
  };
  return { dataset: [{ key: '0', levels: [source], channels }] };
}

function checkFlat(plane: NDArray): NDArray {
  const { axes, shape } = plane;
  if (axes.filter((axis) => axis !== 'c' && axis !== 's').length === 2 && !axes.includes('z')) return plane;
  const found = `it has the axes ${axes.join(', ')} and the shape ${quote(shape)}`;
  throw new MicrovisError('invalid-data', `${found}, but the planes of a stack must be 2D images.`);
}
