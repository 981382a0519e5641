import { allocate, type DType } from '../array/dtype.ts';
import { NDArray } from '../array/ndarray.ts';
import { type Region, regionShape } from '../array/region.ts';
import { product } from '../array/strides.ts';
import { type ChunkRef, chunkAt, combinations, layoutIn } from './chunks.ts';
import { indexIn, type Level } from './levels.ts';

/** Along one axis: the centre of the first element and the step, in elements of the finest level; and the count. */
export interface Ruler {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

/** A chunk, and the part of a mosaic that it fills. */
export interface Piece {
  readonly ref: ChunkRef;
  readonly level: Level;
  readonly part: Region;
}

/** Along one axis: a place in a level's grid of chunks, and the elements of a mosaic that fall in it. */
export interface Stretch {
  readonly chunk: number;
  readonly start: number;
  readonly stop: number;
}

export function rulersOf(region: Region): Ruler[] {
  return regionShape(region).map((count, axis) => ({ first: region.start[axis]! + 0.5, step: 1, count }));
}

/** Splits the elements from `start` to `stop` of a ruler by the chunks of a level that they fall in. */
export function stretchesOf(
  level: Level,
  axis: number,
  ruler: Ruler,
  start = 0,
  stop = ruler.count,
): Stretch[] {
  const stretches: { chunk: number; start: number; stop: number }[] = [];
  for (let i = start; i < stop; i++) {
    const chunk = Math.floor(indexIn(level, axis, ruler.first + i * ruler.step) / level.chunks[axis]!);
    const last = stretches.at(-1);
    if (last?.chunk === chunk) last.stop++;
    else stretches.push({ chunk, start: i, stop: i + 1 });
  }
  return stretches;
}

/** The chunks of a level that fill a part of a mosaic; by default, all of it. */
export function piecesOf(level: Level, rulers: readonly Ruler[], part?: Region): Piece[] {
  const along = rulers.map((ruler, axis) =>
    stretchesOf(level, axis, ruler, part?.start[axis], part?.stop[axis]),
  );
  return combinations(along).map((stretches) => ({
    ref: chunkAt(
      level,
      stretches.map(({ chunk }) => chunk),
    ),
    level,
    part: { start: stretches.map(({ start }) => start), stop: stretches.map(({ stop }) => stop) },
  }));
}

/** An array in memory that is filled from chunks of any level, each element from the nearest of theirs. */
export class Mosaic {
  readonly array: NDArray;
  readonly rulers: readonly Ruler[];

  constructor(dtype: DType, rulers: readonly Ruler[]) {
    const shape = rulers.map(({ count }) => count);
    this.array = new NDArray({ data: allocate(dtype, product(shape)), dtype, shape });
    this.rulers = rulers;
  }

  fill({ ref, level, part }: Piece, chunk: NDArray): void {
    const { origin, stride } = layoutIn(level, ref, chunk);
    const [source, target] = [chunk.data, this.array.data];
    const from = this.rulers.map(({ first, step }, axis) =>
      Array.from(
        { length: part.stop[axis]! - part.start[axis]! },
        (_, i) => indexIn(level, axis, first + (part.start[axis]! + i) * step) * stride[axis]!,
      ),
    );
    // The samples of a pixel are too few to be a row, so whole pixels are copied along the axis before them.
    const samples = from.at(-1)!;
    const isPixel = from.length > 1 && samples.length <= 4 && samples.length === this.array.shape.at(-1);
    const rowAxis = from.length - (isPixel ? 2 : 1);
    const row = isPixel ? from[rowAxis]!.flatMap((at) => samples.map((sample) => at + sample)) : samples;
    const isRun = row.length > 16 && row.every((at, i) => at === row[0]! + i);

    const copy = (axis: number, read: number, write: number): void => {
      const first = write + part.start[axis]! * this.array.stride[axis]!;
      if (axis < rowAxis)
        for (const [i, at] of from[axis]!.entries())
          copy(axis + 1, read + at, first + i * this.array.stride[axis]!);
      else if (isRun)
        target.set(source.subarray(read + row[0]!, read + row[0]! + row.length) as never, first);
      else for (let i = 0; i < row.length; i++) target[first + i] = source[read + row[i]!]!;
    };
    copy(0, origin, 0);
    this.array.markChanged(part);
  }
}
