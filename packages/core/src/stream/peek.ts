import type { NDArray } from '../array/ndarray.ts';
import type { Region } from '../array/region.ts';
import { chunkCache } from './chunk-cache.ts';
import { idOf, renew } from './chunks.ts';
import type { LazyArray } from './lazy-array.ts';
import type { Level } from './levels.ts';
import { Mosaic, piecesOf, type Ruler, rulersOf } from './mosaic.ts';
import { requestQueue } from './request-queue.ts';

/** A region of the finest level, from the finest level of which all of it is in memory. */
export function peek(data: LazyArray, region: Region, isExact = false): NDArray | undefined {
  const rulers = rulersOf(region);
  for (const level of data.resolutions.slice(0, isExact ? 1 : undefined)) {
    const pieces = piecesOf(level, rulers);
    if (!pieces.every(({ ref }) => chunkCache.get(ref.key))) continue;
    const mosaic = new Mosaic(data.dtype, rulers);
    for (const piece of pieces) mosaic.fill(piece, chunkCache.get(piece.ref.key)!);
    return mosaic.array;
  }
  return undefined;
}

/** Reads what the rulers cover, from one level. */
export async function gather(
  data: LazyArray,
  level: Level,
  rulers: readonly Ruler[],
  signal?: AbortSignal,
): Promise<NDArray> {
  const mosaic = new Mosaic(data.dtype, rulers);
  await Promise.all(
    piecesOf(level, rulers).map(async (piece) =>
      mosaic.fill(piece, await requestQueue.load(piece.ref, signal)),
    ),
  );
  return mosaic.array;
}

/** Reads a region of the finest level. */
export function readRegion(data: LazyArray, region: Region): Promise<NDArray> {
  return gather(data, data.resolutions[0]!, rulersOf(region));
}

/** Drops all that was read of an array. */
export function forget(data: LazyArray): void {
  for (const { source } of data.resolutions) {
    chunkCache.dropSource(idOf(source));
    renew(source);
  }
}
