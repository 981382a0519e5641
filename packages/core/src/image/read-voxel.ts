import type { TypedArray } from '../array/dtype.ts';
import type { NDArray } from '../array/ndarray.ts';
import { wholeRegion } from '../array/region.ts';
import type { Vector } from '../space/matrix.ts';
import { LazyArray, loadStreaming, streaming } from '../stream/lazy-array.ts';
import type { Projection } from '../view/dims.ts';
import { readBlock } from './block.ts';
import type { Grid } from './samples.ts';
import { type Slice, voxelRegion } from './slice.ts';

const projected = (data: NDArray, { axes }: Grid, slice: Slice, projection: Projection): TypedArray =>
  readBlock({ data, axes }, slice.axes, wholeRegion(data.shape), projection);

/** The samples of one voxel of a slice. Of a lazy array, those of the finest level that is in memory, if any is. */
export function readVoxel(
  grid: Grid,
  slice: Slice,
  voxel: Vector,
  projection: Projection,
): TypedArray | undefined {
  const region = voxelRegion(slice, voxel);
  if (!(grid.data instanceof LazyArray)) return readBlock(grid, slice.axes, region, projection);
  const part = streaming?.peek(grid.data, region);
  return part && projected(part, grid, slice, projection);
}

/** The same from the finest level of a lazy array, which is read if need be. */
export async function fetchVoxel(
  grid: Grid,
  slice: Slice,
  voxel: Vector,
  projection: Projection,
): Promise<TypedArray | undefined> {
  if (!(grid.data instanceof LazyArray)) return undefined;
  const { readRegion } = await loadStreaming();
  return projected(await readRegion(grid.data, voxelRegion(slice, voxel)), grid, slice, projection);
}
