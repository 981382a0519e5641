import {
  allocate,
  NDArray,
  product,
  quote,
  type Region,
  regionShape,
  type Source,
  type TypedArray,
} from '@microvis/core';
import { type Contents, chooseImage, type OpenOptions } from './contents.ts';
import { checkSize, corrupt } from './file-errors.ts';
import { inParallel } from './tasks/in-parallel.ts';

/** The chosen image of `contents` at its finest, all in memory. Closes `contents`. */
export async function readArray(
  contents: Contents,
  { key, maxBytes, signal }: OpenOptions,
  wrap = (source: Source): Source => source,
): Promise<NDArray> {
  if ('array' in contents) return contents.array;
  try {
    const source = wrap(chooseImage(contents.dataset, key).levels[0]!);
    const { shape, dtype, chunks, axes, scale, units } = source;
    const bytes = product(shape) * allocate(dtype, 0).BYTES_PER_ELEMENT;
    checkSize(`a ${dtype} array of shape ${quote(shape)}`, bytes, maxBytes);
    const data = allocate(dtype, product(shape));
    const counts = shape.map((length, axis) => (length === 0 ? 0 : Math.ceil(length / chunks[axis]!)));

    async function readChunk(index: number, signal: AbortSignal): Promise<void> {
      const start = counts.map(
        (count, axis) => (Math.floor(index / product(counts.slice(axis + 1))) % count) * chunks[axis]!,
      );
      const region = { start, stop: start.map((at, axis) => Math.min(at + chunks[axis]!, shape[axis]!)) };
      const chunk = await source.read(region, signal);
      const wanted = product(regionShape(region));
      if (chunk.data.length !== wanted) {
        throw corrupt(`its chunk at ${quote(start)} has ${chunk.data.length} values, not ${wanted}`);
      }
      paste(chunk.data as TypedArray, region, data, shape);
    }
    await inParallel(product(counts), readChunk, signal);
    return new NDArray({ data, shape, dtype, axes, scale, units });
  } finally {
    contents.close?.();
  }
}

/** Both are in C order, and of one type. */
function paste(chunk: TypedArray, region: Region, target: TypedArray, shape: readonly number[]): void {
  const part = regionShape(region);
  const strides = shape.map((_, axis) => product(shape.slice(axis + 1)));
  // From this axis on, the chunk lies in one piece in the target.
  const inner = Math.max(
    0,
    part.findLastIndex((length, axis) => length < shape[axis]!),
  );
  const run = product(part.slice(inner));
  let from = 0;
  const walk = (axis: number, to: number): void => {
    if (axis < inner) {
      for (let i = 0; i < part[axis]!; i++) walk(axis + 1, to + i * strides[axis]!);
      return;
    }
    if (run < 16) for (let i = 0; i < run; i++) target[to + i] = chunk[from + i]!;
    else target.set(chunk.subarray(from, from + run) as never, to);
    from += run;
  };
  walk(
    0,
    region.start.reduce((sum, at, axis) => sum + at * strides[axis]!, 0),
  );
}
