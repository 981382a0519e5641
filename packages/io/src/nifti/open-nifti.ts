import { pack, product, regionShape, SAMPLES, type Source } from '@microvis/core';
import { hasBytes } from '../binary/bytes.ts';
import type { Dataset, RandomAccess } from '../dataset.ts';
import { truncated } from '../file-errors.ts';
import { geometryOf } from './geometry.ts';
import { gunzipStart } from './gunzip.ts';
import { parseHeader } from './header.ts';
import { inflatedFile } from './inflated-file.ts';
import { HEADER_LENGTHS } from './signature.ts';
import { voxelsOf } from './voxels.ts';

/** A plane with more voxels than this is read in bands of rows. */
const MOST_CHUNK_VOXELS = 2 ** 22;

/** Opens a NIfTI 1 or 2 file, gzipped or not. Only the header is read. */
export async function open(file: RandomAccess, signal?: AbortSignal): Promise<Dataset> {
  signal?.throwIfAborted();
  const longestHeader = Math.max(...HEADER_LENGTHS);
  const start = await file.read(0, Math.min(longestHeader, file.size), signal);
  const isGzipped = hasBytes(start, [0x1f, 0x8b]);
  const header = parseHeader(isGzipped ? await gunzipStart(file, longestHeader, signal) : start);
  const { lengths, dataStart } = header;
  const { dtype, samples, size, decode } = voxelsOf(header);
  const { axes, transform, ...calibration } = geometryOf(header);

  const end = dataStart + product(lengths) * size;
  const content = isGzipped ? inflatedFile(file, end, signal) : file;
  const checkComplete = (): void => {
    if (content.size < end) throw truncated(`its data, at byte ${content.size} of ${end}`);
  };
  // A claim beyond this is left for `imread` to refuse as too large, with its advice.
  if (end <= 2 ** 31) checkComplete();

  const bandHeight = Math.ceil(MOST_CHUNK_VOXELS / lengths[0]!);
  const band = lengths.map((length, i) => (i === 0 ? length : i === 1 ? Math.min(length, bandHeight) : 1));
  const sampleAxis = samples > 1 ? [samples] : [];
  const shape = [...lengths.toReversed(), ...sampleAxis];
  const stride = shape.map((_, axis) => product(shape.slice(axis + 1)));
  const byteOf = (index: readonly number[]): number =>
    dataStart + index.reduce((sum, at, axis) => sum + at * stride[axis]!, 0) * (size / samples);
  const level: Source = {
    shape,
    dtype,
    chunks: [...band.toReversed(), ...sampleAxis],
    axes: samples > 1 ? [...axes, SAMPLES] : axes,
    ...calibration,
    async read(region, signal) {
      checkComplete();
      const first = byteOf(region.start);
      const last = byteOf(region.stop.map((stop) => stop - 1));
      const run = decode(await content.read(first, last - first + size / samples, signal));
      const wanted = regionShape(region);
      return { data: pack(run, { shape: wanted, stride, offset: 0 }), shape: wanted };
    },
  };
  return [{ key: 'image', levels: [level], ...(transform && { transform }) }];
}
