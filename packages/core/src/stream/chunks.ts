import type { NDArray } from '../array/ndarray.ts';
import type { Region } from '../array/region.ts';
import type { Level } from './levels.ts';
import type { Source } from './source.ts';

/** One chunk of a source. */
export interface ChunkRef {
  /** The same for every array that reads this chunk, such as the channels of one file. */
  readonly key: string;
  readonly source: Source;
  readonly region: Region;
}

const ids = new WeakMap<Source, number>();
let lastId = 0;

export function idOf(source: Source): number {
  if (!ids.has(source)) ids.set(source, ++lastId);
  return ids.get(source)!;
}

/** Gives a source a new id, under which none of its chunks is known. */
export function renew(source: Source): void {
  ids.delete(source);
}

/** Every way to take one item from each list, the last list changing fastest. */
export function combinations<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>(
    (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
    [[]],
  );
}

/** The chunk at a place in the level's grid of chunks. */
export function chunkAt({ source, pinned }: Level, place: readonly number[]): ChunkRef {
  let free = 0;
  const cell = pinned.map((index, axis) =>
    index === undefined ? place[free++]! : Math.floor(index / source.chunks[axis]!),
  );
  const start = cell.map((i, axis) => i * source.chunks[axis]!);
  const stop = start.map((i, axis) => Math.min(source.shape[axis]!, i + source.chunks[axis]!));
  return { key: `${idOf(source)}:${cell}`, source, region: { start, stop } };
}

/** Where the level's element at index 0, 0, … would lie in a chunk's buffer, and the strides from there. */
export function layoutIn(
  { pinned }: Level,
  { region }: ChunkRef,
  chunk: NDArray,
): { origin: number; stride: number[] } {
  const origin = pinned.reduce<number>(
    (at, index, axis) => at + ((index ?? 0) - region.start[axis]!) * chunk.stride[axis]!,
    chunk.offset,
  );
  return { origin, stride: chunk.stride.filter((_, axis) => pinned[axis] === undefined) };
}
