import {
  allocate,
  blockType,
  type Grid,
  Memo,
  type NDArray,
  type Projection,
  reduce,
  reductionFactors,
  type Slice,
  sampleCount,
  type Vector,
  type VolumeLook,
} from '@microvis/core';
import type { Block } from '../image/block-texture.ts';

/** Drivers refuse single textures not far above this. */
const MOST_BYTES = 2 ** 30;

/** The block of a volume that the GPU can hold, and how many of the array's voxels one of its own spans. */
export interface Fitted {
  readonly block: Block;
  readonly factors: Vector;
}

/** The last reduction of each array, which all its views share. */
const reductions = new WeakMap<NDArray, Memo<NDArray>>();

export function fitVolume(
  grid: Grid,
  slice: Slice,
  projection: Projection,
  rendering: VolumeLook['rendering'],
  limit: number,
): Fitted {
  const { axes, region, size } = slice;
  const samples = sampleCount(grid);
  const voxelBytes = samples * allocate(blockType(grid, axes, region, projection), 0).BYTES_PER_ELEMENT;
  const factors = reductionFactors(
    size,
    [Math.floor(limit / samples), limit, limit],
    MOST_BYTES / voxelBytes,
  );
  if (factors.every((factor) => factor === 1))
    return { block: { grid, axes, region, projection, is3d: true }, factors };

  // A single bright voxel must not vanish from a projection that looks for it.
  const combine = rendering === 'minip' ? 'min' : rendering.endsWith('mip') ? 'max' : 'mean';
  const memo = reductions.get(grid.data) ?? new Memo<NDArray>();
  reductions.set(grid.data, memo);
  const key = JSON.stringify([grid.axes, axes, region, projection, factors, combine]);
  const data = memo.get([key, grid.data.version], () => reduce(grid, slice, projection, factors, combine));
  const whole = { start: [0, 0, 0, 0], stop: data.shape };
  return {
    block: { grid: { data, axes: data.axes }, axes: [2, 1, 0], region: whole, projection, is3d: true },
    factors,
  };
}
