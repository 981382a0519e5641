import { allocate, isFloat } from '../array/dtype.ts';
import { NDArray } from '../array/ndarray.ts';
import { product } from '../array/strides.ts';
import { blockType, readBlock } from '../image/block.ts';
import { type Grid, sampleCount } from '../image/samples.ts';
import type { Slice } from '../image/slice.ts';
import { type Vector, vector } from '../space/matrix.ts';
import type { Projection } from '../view/dims.ts';

/** The least whole factors that bring each side within `longest`, and the voxels within `most`. */
export function reductionFactors(size: Vector, longest: Vector, most: number): Vector {
  const factors = size.map((length, i) => Math.ceil(length / longest[i]!));
  const sides = (): number[] => size.map((length, i) => Math.ceil(length / factors[i]!));
  while (product(sides()) > Math.max(1, most)) factors[sides().indexOf(Math.max(...sides()))]!++;
  return vector((i) => factors[i]!);
}

/** A smaller copy of a volume, with the axes `zyxs`. Each of its voxels combines a box of `factors`. */
export function reduce(
  grid: Grid,
  slice: Slice,
  projection: Projection,
  factors: Vector,
  combine: 'max' | 'min' | 'mean',
): NDArray {
  const [width, height, depth] = slice.size;
  const samples = sampleCount(grid);
  const sides = vector((i) => Math.ceil(slice.size[i] / factors[i]));
  const dtype = blockType(grid, slice.axes, slice.region, projection);
  const area = sides[0] * sides[1] * samples;
  const data = allocate(dtype, area * sides[2]);
  const [totals, counts] = [new Float64Array(area), new Uint32Array(area)];

  // One plane at a time, so that no second copy of the whole volume is made.
  for (let z = 0; z < depth; z++) {
    const at = (ends: readonly number[], index: number): number[] =>
      ends.map((end, axis) => (axis === slice.axes[2] ? index : end));
    const plane = readBlock(
      grid,
      slice.axes,
      { start: at(slice.region.start, z), stop: at(slice.region.stop, z + 1) },
      projection,
    );
    for (let y = 0, from = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const first = (Math.floor(y / factors[1]) * sides[0] + Math.floor(x / factors[0])) * samples;
        for (let to = first; to < first + samples; to++) {
          const value = Number(plane[from++]);
          if (Number.isNaN(value)) continue;
          if (counts[to]!++ === 0) totals[to] = value;
          else totals[to] = combine === 'mean' ? totals[to]! + value : Math[combine](totals[to]!, value);
        }
      }
    }
    if ((z + 1) % factors[2] !== 0 && z + 1 < depth) continue;
    for (let i = 0, to = Math.floor(z / factors[2]) * area; i < area; i++, to++) {
      const value = counts[i] === 0 ? Number.NaN : totals[i]! / (combine === 'mean' ? counts[i]! : 1);
      data[to] = isFloat(dtype)
        ? value
        : dtype.endsWith('64')
          ? BigInt(Math.round(value))
          : Math.round(value);
    }
    counts.fill(0);
  }
  return new NDArray({ data, dtype, shape: [sides[2], sides[1], sides[0], samples], axes: 'zyxs' });
}
