import { SAMPLES } from '../array/axes.ts';
import { allocate, type DType, type TypedArray } from '../array/dtype.ts';
import type { Region } from '../array/region.ts';
import { forEachRun, type Layout, pack, product } from '../array/strides.ts';
import type { Vector } from '../space/matrix.ts';
import type { Projection } from '../view/dims.ts';
import type { Grid } from './samples.ts';

/** The type of the values that `readBlock` gives. Means and sums of a slab outgrow the array's own. */
export function blockType(
  { data, axes: names }: Grid,
  axes: Vector,
  region: Region,
  projection: Projection,
): DType {
  return isSlab(names, axes, region) && (projection === 'mean' || projection === 'sum')
    ? 'float64'
    : data.dtype;
}

/**
 * The values of `region` as the GPU wants them: samples fastest, then along `axes`, with any other axis
 * projected away. Where they already lie like that, nothing is copied.
 */
export function readBlock(grid: Grid, axes: Vector, region: Region, projection: Projection): TypedArray {
  const { data, axes: names } = grid;
  const layoutOf = (along: number[], offset: number): Layout => ({
    shape: along.map((axis) => region.stop[axis]! - region.start[axis]!),
    stride: along.map((axis) => data.stride[axis]!),
    offset,
  });
  const kept = [axes[2], axes[1], axes[0], names.indexOf(SAMPLES)].filter((axis) => axis >= 0);
  const origin = region.start.reduce((at, index, axis) => at + index * data.stride[axis]!, data.offset);
  const slab = layoutOf(slabAxes(names, axes, region), origin);
  if (slab.shape.length === 0) return pack(data.data, layoutOf(kept, origin));

  const block = allocate(blockType(grid, axes, region, projection), product(layoutOf(kept, 0).shape));
  const counts = new Uint32Array(block.length);
  forEachRun(slab, (first, count, step) => {
    for (let i = 0; i < count; i++)
      accumulate(block, counts, pack(data.data, layoutOf(kept, first + i * step)), projection);
  });
  for (let i = 0; i < block.length; i++) {
    if (counts[i] === 0) block[i] = Number.NaN;
    else if (projection === 'mean') block[i] = Number(block[i]) / counts[i]!;
  }
  return block;
}

/** Whether a region holds several planes along some axis that is not displayed. */
export function isSlab(names: readonly string[], axes: Vector, region: Region): boolean {
  return slabAxes(names, axes, region).length > 0;
}

function slabAxes(names: readonly string[], axes: Vector, { start, stop }: Region): number[] {
  const isDeep = (axis: number): boolean =>
    !axes.includes(axis) && names[axis] !== SAMPLES && stop[axis]! - start[axis]! > 1;
  return names.map((_, axis) => axis).filter(isDeep);
}

/** NaN is left out, so that one bad plane does not blank the slab. */
function accumulate(block: TypedArray, counts: Uint32Array, plane: TypedArray, projection: Projection): void {
  const adds = projection === 'mean' || projection === 'sum';
  const wantsMore = projection === 'max';
  for (let i = 0; i < plane.length; i++) {
    const value = plane[i]!;
    if (Number.isNaN(value)) continue;
    if (adds) block[i] = Number(block[i]) + Number(value);
    else if (counts[i] === 0 || value > block[i]! === wantsMore) block[i] = value;
    counts[i]!++;
  }
}
