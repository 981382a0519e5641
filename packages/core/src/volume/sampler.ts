import { SAMPLES } from '../array/axes.ts';
import { isSlab } from '../image/block.ts';
import type { Limits } from '../image/clim.ts';
import { readVoxel } from '../image/read-voxel.ts';
import { type Grid, sampleCount } from '../image/samples.ts';
import type { Slice } from '../image/slice.ts';
import { type Vector, vector } from '../space/matrix.ts';
import type { Projection } from '../view/dims.ts';

/** The level at a point of a volume: 0 at the low limit and 1 at the high one. NaN where there is no value. */
export type Sampler = (point: Vector) => number;

export function nearestVoxel({ size }: Slice, point: Vector): Vector {
  return vector((i) => Math.min(size[i] - 1, Math.max(0, Math.floor(point[i]))));
}

/** Reads a volume on the CPU as the shader does. Of a colour, the brightest part counts. */
export function samplerOf(
  grid: Grid,
  slice: Slice,
  projection: Projection,
  [low, high]: Limits,
  isNearest: boolean,
): Sampler {
  const { data, axes: names } = grid;
  const { start } = slice.region;
  const colors = sampleCount(grid) < 3 ? 1 : 3;
  const isPlain = !data.isLazy && !isSlab(names, slice.axes, slice.region);
  const first = start.reduce((at, i, axis) => at + i * data.stride[axis]!, data.offset);
  const [sx = 0, sy = 0, sz = 0, ss = 0] = [...slice.axes, names.indexOf(SAMPLES)].map(
    (axis) => data.stride[axis],
  );

  const levelOf = (voxel: Vector): number => {
    const slab = isPlain ? undefined : (readVoxel(grid, slice, voxel, projection) ?? []);
    const at = first + voxel[0] * sx + voxel[1] * sy + voxel[2] * sz;
    let value = -Infinity;
    for (let s = 0; s < colors; s++) value = Math.max(value, Number(slab ? slab[s] : data.data[at + s * ss]));
    return Math.abs(value) === Infinity ? Number(value > 0) : (value - low) / (high - low);
  };

  return (point) => {
    const nearest = levelOf(nearestVoxel(slice, point));
    if (isNearest || Number.isNaN(nearest)) return nearest;
    let sum = 0;
    for (let corner = 0; corner < 8; corner++) {
      const centre = vector((i) => Math.floor(point[i] - 0.5) + ((corner >> i) & 1) + 0.5);
      const weight = centre.reduce((product, part, i) => product * (1 - Math.abs(part - point[i]!)), 1);
      const level = levelOf(nearestVoxel(slice, centre));
      sum += weight * (Number.isNaN(level) ? nearest : level);
    }
    return sum;
  };
}
