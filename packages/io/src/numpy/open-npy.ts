import { product, type Region, regionShape } from '@microvis/core';
import type { Dataset, RandomAccess } from '../dataset.ts';
import { truncated } from '../file-errors.ts';
import { LONGEST_HEADER, type NpyHeader, parseNpyHeader } from './npy-header.ts';
import { decodeBlock } from './read-npy.ts';

const CHUNK_BYTES = 2 ** 20;

/** An NPY file as chunks that each lie in one piece in the file. */
export async function open(file: RandomAccess, signal?: AbortSignal): Promise<Dataset> {
  const header = parseNpyHeader(await file.read(0, Math.min(file.size, LONGEST_HEADER), signal));
  const { shape, dtype, itemSize, dataStart, fortranOrder } = header;
  const [present, needed] = [file.size - dataStart, product(shape) * itemSize];
  if (present < needed) throw truncated(`its data, of which it has ${present} bytes out of ${needed}`);
  const strides = shape.map((_, axis) =>
    product(fortranOrder ? shape.slice(0, axis) : shape.slice(axis + 1)),
  );

  async function read(region: Region, signal: AbortSignal) {
    const part = regionShape(region);
    const first = region.start.reduce((sum, index, axis) => sum + index * strides[axis]!, 0);
    const stored = await file.read(dataStart + first * itemSize, product(part) * itemSize, signal);
    return { data: decodeBlock(stored, header, part), shape: part };
  }
  return [{ key: '0', levels: [{ shape, dtype, chunks: chunkShape(header, strides), read }] }];
}

function chunkShape({ shape, itemSize }: NpyHeader, strides: readonly number[]): number[] {
  return shape.map((length, axis) => {
    const fitting = Math.floor(CHUNK_BYTES / itemSize / (strides[axis] || 1));
    return Math.max(1, Math.min(length, fitting));
  });
}
